import { Randomness } from '@lintel/core';
import { type OwnerFlags, ownerFlags, ownerOf } from '../keys/owner-flags';
import { fernetRepositories } from '../keys/repositories';
import { managedSite } from '../site';
import type { CommandDefinition } from './command';

export const fernetRotate: CommandDefinition<OwnerFlags> = {
  name: 'fernet_rotate',
  summary: 'Promote the staged key for tokens and receipts, stage a new one, and remove the oldest.',
  example: 'lintel --config-file keystone.conf fernet_rotate',
  flags: ownerFlags,
  run(flags, globals) {
    for (const { repository, maxActiveKeys } of fernetRepositories(managedSite(globals).configuration)) {
      const { primary, removed } = repository.rotate(maxActiveKeys, new Randomness(), ownerOf(flags));
      const removal = removed.length > 0 ? `; removed ${removed.join(', ')}` : '';
      console.log(`${repository.directory}: key ${primary} is now primary${removal}`);
    }
  },
};
