import { syncSchema } from '../schema';
import { managedSite } from '../site';
import type { CommandDefinition } from './command';

export const dbSync: CommandDefinition = {
  name: 'db_sync',
  summary: "Create the database's schema, or bring it up to date.",
  example: 'lintel --config-file keystone.conf db_sync',
  flags: [],
  async run(_, globals) {
    for (const migration of await syncSchema(managedSite(globals))) console.log(`Ran ${migration}`);
    console.log('The schema is up to date.');
  },
};
