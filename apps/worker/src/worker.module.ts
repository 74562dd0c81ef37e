import { Module } from '@nestjs/common';
import { JobWorker } from './job-worker';
import { QueueListener } from './queue-listener';

@Module({ providers: [JobWorker, QueueListener] })
export class WorkerModule {}
