import { describeError, Log } from '@lintel/core';
import { clientOptions, JobOptions, QUEUE } from '@lintel/jobs';
import { Injectable } from '@nestjs/common';
import { Worker } from 'bullmq';
import { Redis } from 'ioredis';

const RECONNECT_MILLISECONDS = 500;

/** Hears from Redis that a run waits. A message holds no work, so none is lost with it. */
@Injectable()
export class QueueListener {
  private open: { readonly redis: Redis; readonly worker: Worker } | undefined;
  private isDown = false;

  constructor(
    private readonly options: JobOptions,
    private readonly log: Log,
  ) {}

  listen(wake: () => void): void {
    if (!this.options.redis) return;
    const again = (): number => RECONNECT_MILLISECONDS;
    const redis = new Redis({
      ...clientOptions(this.options.redis),
      maxRetriesPerRequest: null,
      retryStrategy: again,
      sentinelRetryStrategy: again,
      // After a failover, the old primary refuses writes until the primary is looked up again.
      reconnectOnError: ({ message }) => /^(READONLY|UNBLOCKED)/.test(message),
    });
    redis.on('ready', () => {
      this.isDown = false;
      this.log.info('The worker is connected to Redis');
      wake();
    });
    const worker = new Worker(QUEUE.name, () => Promise.try(wake), {
      connection: redis,
      prefix: QUEUE.prefix,
      runRetryDelay: RECONNECT_MILLISECONDS,
      // It would print a warning about eviction, which does no harm here.
      skipVersionCheck: true,
    });
    redis.on('error', (error) => this.report(error));
    worker.on('error', (error) => this.report(error));
    this.open = { redis, worker };
  }

  async close(): Promise<void> {
    const { open } = this;
    this.open = undefined;
    await open?.worker.close(true);
    open?.redis.disconnect();
  }

  /** Only the message: the error carries its command's arguments, a password among them. */
  private report(error: unknown): void {
    if (!this.open || this.isDown) return;
    this.isDown = true;
    this.log.warn('Redis is out of reach, so the worker finds new runs by polling', { reason: describeError(error) });
  }
}
