import { SetupError } from '@lintel/core';
import { ResetLastActive } from '@lintel/identity';
import { CommandBus } from '@nestjs/cqrs';
import { Option } from 'commander';
import { domainRoot, withApplication } from '../application';
import { requireCurrentSchema } from '../schema';
import { managedSite } from '../site';
import type { CommandDefinition } from './command';

export const resetLastActive: CommandDefinition<{ readonly force?: boolean }> = {
  name: 'reset_last_active',
  summary: 'Count users with no recorded login as active today.',
  example: 'lintel --config-file keystone.conf reset_last_active --force',
  flags: [new Option('--force', 'confirm the change')],
  async run({ force }, globals) {
    if (!force) throw new SetupError('This revives inactive users who have never logged in. Add --force to go ahead.');
    const { configuration } = managedSite(globals);
    await requireCurrentSchema(configuration);
    await withApplication(domainRoot(configuration), (application) =>
      application.get(CommandBus).execute(new ResetLastActive()),
    );
    console.log('Users with no recorded login now count as active today.');
  },
};
