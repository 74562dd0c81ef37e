import { type OwnerFlags, ownerFlags, ownerOf } from '../keys/owner-flags';
import { credentialRepository, setUpAndReport } from '../keys/repositories';
import { managedSite } from '../site';
import type { CommandDefinition } from './command';

export const credentialSetup: CommandDefinition<OwnerFlags> = {
  name: 'credential_setup',
  summary: 'Create the keys that encrypt stored credentials, unless they exist.',
  example: 'lintel --config-file keystone.conf credential_setup --keystone-user keystone --keystone-group keystone',
  flags: ownerFlags,
  run(flags, globals) {
    const site = managedSite(globals);
    setUpAndReport(site, credentialRepository(site.configuration), ownerOf(flags));
  },
};
