import { SettingsReview } from '@lintel/config';
import type { INestApplicationContext, Type } from '@nestjs/common';
import { wholeRoot, withApplication } from './application';
import { requireCurrentSchema } from './schema';
import type { Site } from './site';

/** Does a management command's work on records, after the same checks that `serve` makes. */
export async function manage<T>(
  { configuration }: Site,
  work: (application: INestApplicationContext) => Promise<T>,
  moreModules: readonly Type[] = [],
): Promise<T> {
  await requireCurrentSchema(configuration);
  return withApplication(wholeRoot(configuration, moreModules), (application) => {
    application.get(SettingsReview).enforce();
    return work(application);
  });
}
