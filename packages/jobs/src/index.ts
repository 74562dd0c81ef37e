export { type Batch, type BatchResult, Job, NO_PARAMETERS, type Schedule } from './job';
export { JobRegistry } from './job-registry';
export type { Attendance } from './job-runner';
export { Jobs } from './jobs';
export { JobsModule } from './jobs.module';
export { JobOptions } from './jobs.options';
export { isFinished, type JobRun, RUN_STATES, type RunState } from './runs/job-run';
