import { performance } from 'node:perf_hooks';
import { type Metric, Metrics, type Sample, total } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { MetricsOptions } from './metrics.options';

/** In seconds: from a cached validation, over a password's hash, to a time-out. */
const BOUNDS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 10];
const UNMATCHED = 'unmatched';

type Timed = FastifyRequest & { arrivedAt: number };

/** The requests of one method and route. */
class Tally {
  private readonly statuses = new Map<number, number>();
  private readonly buckets = new Float64Array(BOUNDS.length + 1);
  private seconds = 0;

  constructor(private readonly labels: readonly [method: string, route: string]) {}

  add(status: number, seconds: number): void {
    this.statuses.set(status, (this.statuses.get(status) ?? 0) + 1);
    let bucket = 0;
    while (seconds > (BOUNDS[bucket] ?? Infinity)) bucket++;
    this.buckets[bucket] = (this.buckets[bucket] ?? 0) + 1;
    this.seconds += seconds;
  }

  counts(): Sample[] {
    return Array.from(this.statuses, ([status, count]) => [[...this.labels, String(status)], count]);
  }

  durations(): Sample[] {
    let count = 0;
    const buckets = Array.from(this.buckets, (within, index): Sample => {
      count += within;
      return [[...this.labels, String(BOUNDS[index] ?? '+Inf')], count, '_bucket'];
    });
    return [...buckets, [this.labels, this.seconds, '_sum'], [this.labels, count, '_count']];
  }
}

/** Counts and times requests by the route's template, so that no client can add a series. Labels are made only at a scrape. */
@Injectable()
export class RequestMetrics extends Metrics {
  readonly metrics: readonly Metric[] = [
    total({
      name: 'lintel_http_requests_total',
      help: 'Requests that were answered.',
      labels: ['method', 'route', 'status'],
      read: () => this.tallies().flatMap((tally) => tally.counts()),
    }),
    {
      name: 'lintel_http_request_duration_seconds',
      help: "Time from a request's headers until its reply is ready to be sent.",
      type: 'histogram',
      labels: ['method', 'route', 'le'],
      read: () => this.tallies().flatMap((tally) => tally.durations()),
    },
  ];

  private readonly byRoute = new Map<string, Map<string, Tally>>();

  constructor(private readonly options: MetricsOptions) {
    super();
  }

  attach(fastify: FastifyInstance): void {
    if (this.options.port === undefined) return;
    fastify.decorateRequest('arrivedAt', 0);
    fastify.addHook('onRequest', (request, _reply, done) => {
      (request as Timed).arrivedAt = performance.now();
      done();
    });
    // Unlike `onResponse`, this also runs for a client that gave up waiting.
    fastify.addHook('onSend', (request, reply, _payload, done) => {
      const { url } = request.routeOptions;
      const tally = url === undefined ? this.tallyOf('any', UNMATCHED) : this.tallyOf(request.method, url);
      tally.add(reply.statusCode, (performance.now() - (request as Timed).arrivedAt) / 1000);
      done();
    });
  }

  private tallyOf(method: string, url: string): Tally {
    let methods = this.byRoute.get(url);
    if (!methods) this.byRoute.set(url, (methods = new Map<string, Tally>()));
    let tally = methods.get(method);
    if (!tally) methods.set(method, (tally = new Tally([method, url.replace(/:(\w+)/g, '{$1}')])));
    return tally;
  }

  private tallies(): Tally[] {
    return [...this.byRoute.values()].flatMap((methods) => [...methods.values()]);
  }
}
