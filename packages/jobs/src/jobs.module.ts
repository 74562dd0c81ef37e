import { provideOptions } from '@lintel/config';
import { Global, Module } from '@nestjs/common';
import { JobRegistry } from './job-registry';
import { JobRunner } from './job-runner';
import { Jobs } from './jobs';
import { JobOptions } from './jobs.options';
import { Leases } from './runs/lease';
import { RunStore } from './runs/run-store';

/** Needs `ChangesModule` beside it, and of the schema only its own tables and the change log's. */
@Global()
@Module({
  providers: [provideOptions(JobOptions), JobRegistry, JobRunner, Jobs, Leases, RunStore],
  exports: [JobOptions, JobRegistry, Jobs],
})
export class JobsModule {}
