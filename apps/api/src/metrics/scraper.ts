import { Clock, Counter, describeError, Extensions, Log, type Metric, Metrics } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import { type Family, familyOf } from './families';

const PATIENCE_MILLISECONDS = 2000;

/** Reads the metrics of this process. A database that is down costs only those that are read from it. */
@Injectable()
export class Scraper {
  private readonly failures = new Counter({
    name: 'lintel_scrape_failures_total',
    help: 'Times that a metric could not be read, and was left out.',
    labels: ['metric'],
  });

  constructor(
    private readonly extensions: Extensions,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  /** Of a node's processes, only the first reads what is the same for all. */
  async scrape(isFirst = true): Promise<Family[]> {
    const offered = this.extensions.all(Metrics).flatMap(({ metrics }) => metrics);
    const tooLate = this.clock.sleep(PATIENCE_MILLISECONDS).then(() => undefined);
    const families = await Promise.all(
      offered.filter(({ merge }) => isFirst || merge !== 'once').map((metric) => this.read(metric, tooLate)),
    );
    return [...families, familyOf(this.failures, this.failures.read())];
  }

  private async read(metric: Metric, tooLate: Promise<undefined>): Promise<Family> {
    try {
      const read = await Promise.race([metric.read(), tooLate]);
      if (read === undefined) throw new Error(`no answer within ${PATIENCE_MILLISECONDS} ms`);
      return familyOf(metric, read);
    } catch (error) {
      this.failures.of(metric.name).value++;
      this.log.debug('A metric could not be read', { metric: metric.name, reason: describeError(error) });
      return familyOf(metric, []);
    }
  }
}
