import { existsSync } from 'node:fs';
import {
  aptInstall,
  describeWith,
  freePort,
  mariadbServer,
  openDatabase,
  startServer,
  syncSchema,
  testedEngines,
} from '@lintel/testing';
import { sql } from './index';

const PROVIDER = '/usr/lib/galera/libgalera_smm.so';
const galera = { name: 'Galera', install: aptInstall('galera-4'), isMet: () => existsSync(PROVIDER) };

describeWith([mariadbServer, galera], 'a Galera member', () => {
  (testedEngines().includes('mariadb') ? it : it.skip)('is asked to catch up before each statement', async () => {
    const port = await freePort(2);
    const place = await startServer({
      ...mariadbServer,
      setUp: async (place) => [
        ...(await mariadbServer.setUp(place)),
        '--binlog-format=row',
        '--wsrep-on=ON',
        `--wsrep-provider=${PROVIDER}`,
        '--wsrep-cluster-address=gcomm://',
        `--wsrep-node-address=127.0.0.1:${port}`,
        `--wsrep-provider-options=gmcast.listen_addr=tcp://127.0.0.1:${port};gcache.size=8M`,
      ],
      probe: (place) => mariadbServer.administer(place, 'CREATE DATABASE IF NOT EXISTS lintel'),
    });
    const database = openDatabase(mariadbServer.url(place, 'lintel'));
    const setting = () => database.query(sql`SELECT @@wsrep_sync_wait AS waits`);
    try {
      await syncSchema(database);
      expect([await setting(), await database.transaction(setting)]).toEqual([[{ waits: 7 }], [{ waits: 7 }]]);
    } finally {
      await database.close();
    }
  });
});
