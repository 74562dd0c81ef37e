import { type OwnerFlags, ownerFlags, ownerOf } from '../keys/owner-flags';
import { fernetRepositories, setUpAndReport } from '../keys/repositories';
import { managedSite } from '../site';
import type { CommandDefinition } from './command';

export const fernetSetup: CommandDefinition<OwnerFlags> = {
  name: 'fernet_setup',
  summary: 'Create the keys for tokens and receipts, unless they exist.',
  example: 'lintel --config-file keystone.conf fernet_setup --keystone-user keystone --keystone-group keystone',
  flags: ownerFlags,
  run(flags, globals) {
    const site = managedSite(globals);
    for (const { repository } of fernetRepositories(site.configuration))
      setUpAndReport(site, repository, ownerOf(flags));
  },
};
