import { Dispatcher } from '@lintel/jobs';
import { Injectable } from '@nestjs/common';
import { QueueListener } from './queue-listener';

@Injectable()
export class JobWorker {
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly listener: QueueListener,
  ) {}

  /** It does not wait for Redis: until that answers, it finds its work by polling. */
  start(): void {
    this.listener.listen(() => this.dispatcher.wake());
    this.dispatcher.startInWorker();
  }

  /** Finishes the batches that it has begun, and hands their runs back. */
  async stop(): Promise<void> {
    await Promise.all([this.listener.close(), this.dispatcher.stop()]);
  }
}
