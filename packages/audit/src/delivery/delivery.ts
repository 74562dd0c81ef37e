import { Counter, describeError, Log } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import { AuditOptions } from '../audit.options';
import type { AuditEvent } from '../events/event';
import { notificationOf } from '../sinks/notification';
import type { Sink } from '../sinks/sink';
import { Sinks } from '../sinks/sinks';
import { Observer } from './observer';

export const BATCH_SIZE = 500;

/** Hands batches to sinks within a time limit, and keeps count. */
@Injectable()
export class Delivery {
  readonly delivered = new Counter({
    name: 'lintel_audit_delivered_events_total',
    help: 'Audit events that a sink has confirmed.',
    labels: ['sink'],
  });
  readonly failures = new Counter({
    name: 'lintel_audit_delivery_failures_total',
    help: 'Batches of audit events that a sink did not confirm.',
    labels: ['sink'],
  });
  private readonly lastFailure = new Map<Sink, string>();

  constructor(
    sinks: Sinks,
    private readonly observer: Observer,
    private readonly options: AuditOptions,
    private readonly log: Log,
  ) {
    for (const { name } of sinks.all) for (const counter of [this.delivered, this.failures]) counter.of(name);
  }

  /** Whether the sink has confirmed them all. If not, it may have any of them. */
  async attempt(sink: Sink, events: readonly AuditEvent[]): Promise<boolean> {
    const observer = await this.observer.resource();
    const signal = AbortSignal.timeout(this.options.timeout * 1000);
    try {
      const notifications = events.map((event) => notificationOf(event, observer, sink.format));
      await sink.transport.send(notifications, signal);
    } catch (error) {
      this.noteFailure(sink, signal.aborted ? `No answer in ${this.options.timeout} seconds.` : causeOf(error));
      return false;
    }
    this.delivered.of(sink.name).value += events.length;
    if (this.lastFailure.delete(sink)) this.log.info('Audit events are delivered again', { sink: sink.name });
    return true;
  }

  private noteFailure(sink: Sink, cause: string): void {
    this.failures.of(sink.name).value++;
    if (this.lastFailure.get(sink) !== cause)
      this.log.warn('Audit events cannot be delivered', { sink: sink.name, cause });
    this.lastFailure.set(sink, cause);
  }
}

/** A name with several addresses fails with an error that has no message of its own. */
function causeOf(error: unknown): string {
  return error instanceof AggregateError ? error.errors.map(describeError).join('; ') : describeError(error);
}
