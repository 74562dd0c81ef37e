export { JobWorker } from './job-worker';
export { WorkerModule } from './worker.module';
