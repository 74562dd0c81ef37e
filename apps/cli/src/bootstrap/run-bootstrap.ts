import type { Configuration } from '@lintel/config';
import { domainRoot, withApplication } from '../application';
import { requireCurrentSchema } from '../schema';
import type { BootstrapPlan } from './bootstrap-plan';
import { Bootstrapper } from './bootstrapper';

export async function runBootstrap(configuration: Configuration, plan: BootstrapPlan): Promise<void> {
  await requireCurrentSchema(configuration);
  await withApplication(domainRoot(configuration), (application) => application.get(Bootstrapper).run(plan));
}
