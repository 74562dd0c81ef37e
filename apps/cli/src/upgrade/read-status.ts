import { type Status, UpgradeStatus } from '@lintel/upgrade';
import { storageRoot, withApplication } from '../application';
import type { Site } from '../site';

export function readStatus({ configuration }: Site): Promise<Status> {
  return withApplication(storageRoot(configuration), (application) => application.get(UpgradeStatus).read());
}
