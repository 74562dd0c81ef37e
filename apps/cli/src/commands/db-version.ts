import { Option } from 'commander';
import { managedSite } from '../site';
import { readStatus } from '../upgrade/read-status';
import type { CommandDefinition } from './command';

export const dbVersion: CommandDefinition<{ readonly json?: boolean }> = {
  name: 'db_version',
  summary: "Show the database's newest migration, and its Keystone revisions.",
  example: 'lintel --config-file keystone.conf db_version',
  flags: [new Option('--json', 'print JSON')],
  async run({ json }, globals) {
    const { version, keystoneRevisions } = await readStatus(managedSite(globals));
    const revisions = keystoneRevisions.toSorted();
    if (json) {
      console.log(JSON.stringify({ lintel: version, keystone: revisions }, null, 2));
      return;
    }
    console.log(`Lintel: ${version ? `${version.name} (${version.stage})` : 'none'}`);
    console.log(`Keystone: ${revisions.join(', ') || 'none'}`);
  },
};
