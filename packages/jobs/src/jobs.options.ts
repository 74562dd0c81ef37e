import { defineOptions, option, types } from '@lintel/config';

export class JobOptions extends defineOptions({
  batchSize: option('jobs', 'batch_size', types.integer({ min: 1, max: 10_000 }), {
    default: 500,
    help: 'How many records a job takes on between two checkpoints.',
  }),
  batchPause: option('jobs', 'batch_pause', types.integer({ min: 0, max: 60_000 }), {
    default: 10,
    help: 'Milliseconds of rest between two batches, in which other writers get their turn.',
  }),
  leaseTime: option('jobs', 'lease_time', types.integer({ min: 1, max: 3600 }), {
    default: 30,
    help: 'Seconds without a sign of life after which another process takes a run over.',
  }),
  maxAttempts: option('jobs', 'max_attempts', types.integer({ min: 1, max: 100 }), {
    default: 6,
    help: 'How often one batch is tried before its run fails.',
  }),
}) {}
