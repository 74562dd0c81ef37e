import { ChangesModule } from '@lintel/changes';
import type { Configuration } from '@lintel/config';
import { JobsModule } from '@lintel/jobs';
import type { DynamicModule, Type } from '@nestjs/common';
import { storageRoot } from '../application';

/** It has no package that reads records, and so none of their jobs, which would meet columns that are not filled yet. */
export function migrationRoot(configuration: Configuration, ...more: Type[]): DynamicModule {
  return storageRoot(configuration, { imports: [ChangesModule, JobsModule, ...more] });
}
