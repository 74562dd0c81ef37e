import { ResetLastActive } from '@lintel/identity';
import { CommandBus } from '@nestjs/cqrs';
import { domainRoot, withApplication } from '../application';
import { requireCurrentSchema } from '../schema';
import { managedSite } from '../site';
import type { CommandDefinition } from './command';

export const resetLastActive: CommandDefinition = {
  name: 'reset_last_active',
  summary: 'Count users with no recorded login as active today.',
  example: 'lintel --config-file keystone.conf reset_last_active',
  flags: [],
  async run(_flags, globals) {
    const { configuration } = managedSite(globals);
    await requireCurrentSchema(configuration);
    await withApplication(domainRoot(configuration), (application) =>
      application.get(CommandBus).execute(new ResetLastActive()),
    );
    console.log('Users with no recorded login now count as active today.');
  },
};
