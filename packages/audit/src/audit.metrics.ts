import { Clock, gauge, Metrics, type Sample } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import { Outbox } from './changes/outbox';
import { Delivery } from './delivery/delivery';
import { LoginBuffers } from './logins/login-buffers';
import { Sinks } from './sinks/sinks';

@Injectable()
export class AuditMetrics extends Metrics {
  readonly metrics = [
    this.delivery.delivered,
    this.delivery.failures,
    this.logins.dropped,
    gauge({
      name: 'lintel_audit_buffered_logins',
      help: 'Login events that wait in memory.',
      labels: ['sink'],
      read: () => this.bySink((sink) => this.logins.countFor(sink)),
    }),
    gauge({
      name: 'lintel_audit_backlog_events',
      help: 'Events of changes that wait in the database.',
      labels: ['sink'],
      merge: 'once',
      read: () => this.bySink((sink) => this.outbox.count(sink)),
    }),
    gauge({
      name: 'lintel_audit_backlog_age_seconds',
      help: 'How long the oldest event of a change has waited.',
      labels: ['sink'],
      merge: 'once',
      read: () => this.bySink((sink) => this.longestWait(sink)),
    }),
  ];

  constructor(
    private readonly sinks: Sinks,
    private readonly delivery: Delivery,
    private readonly logins: LoginBuffers,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {
    super();
  }

  private bySink(read: (sink: string) => number | Promise<number>): Promise<Sample[]> {
    return Promise.all(this.sinks.all.map(async ({ name }): Promise<Sample> => [[name], await read(name)]));
  }

  private async longestWait(sink: string): Promise<number> {
    const [oldest] = await this.outbox.oldest(sink, 1);
    return oldest ? Math.max(0, this.clock.now().getTime() - Date.parse(oldest.event.payload.eventTime)) / 1000 : 0;
  }
}
