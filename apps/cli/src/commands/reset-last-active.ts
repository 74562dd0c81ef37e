import { SetupError } from '@lintel/core';
import { ResetLastActive } from '@lintel/identity';
import { CommandBus } from '@nestjs/cqrs';
import { Option } from 'commander';
import { manage } from '../manage';
import { managedSite } from '../site';
import type { CommandDefinition } from './command';

export const resetLastActive: CommandDefinition<{ readonly force?: boolean }> = {
  name: 'reset_last_active',
  summary: 'Count users with no recorded login as active today.',
  example: 'lintel --config-file keystone.conf reset_last_active --force',
  flags: [new Option('--force', 'confirm the change')],
  async run({ force }, globals) {
    if (!force) throw new SetupError('This revives inactive users who have never logged in. Add --force to go ahead.');
    await manage(managedSite(globals), (application) => application.get(CommandBus).execute(new ResetLastActive()));
    console.log('Users with no recorded login now count as active today.');
  },
};
