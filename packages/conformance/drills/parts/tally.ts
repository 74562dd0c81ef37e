import type { Reply } from '../../src/harness';

export type Kind = 'login' | 'validation' | 'write' | 'read';

interface Stage {
  readonly name: string;
  readonly began: number;
  readonly counts: Record<Kind, number>;
  failures: number;
  slowest: number;
}

/** Counts requests and their failures, by the stage of the drill in which they were sent. */
export class Tally {
  readonly failures: string[] = [];
  private readonly stages: Stage[] = [];

  /** Of the present stage. */
  get counts(): Readonly<Record<Kind, number>> {
    return this.stages.at(-1)!.counts;
  }

  begin(name: string): void {
    const counts = { login: 0, validation: 0, write: 0, read: 0 };
    this.stages.push({ name, began: performance.now(), counts, failures: 0, slowest: 0 });
  }

  /** Sends the request once. Gives the reply only if it has the status, and `fault` finds nothing wrong with it. */
  async send(
    kind: Kind,
    status: number,
    request: () => Promise<Reply>,
    fault: (reply: Reply) => string | false = () => false,
  ): Promise<Reply | undefined> {
    const [stage, sent] = [this.stages.at(-1)!, performance.now()];
    const reply = await request().catch((error: Error) => ({ status: 0, headers: {}, body: error.message }));
    stage.counts[kind]++;
    stage.slowest = Math.max(stage.slowest, performance.now() - sent);
    const failure = reply.status === status ? fault(reply) : `${reply.status} ${JSON.stringify(reply.body)}`;
    if (!failure) return reply;
    stage.failures++;
    this.failures.push(`${stage.name}, ${kind}: ${failure}`);
    return undefined;
  }

  table(): string {
    const figures = this.stages.map(({ began, counts, failures, slowest }, index) => {
      const seconds = ((this.stages[index + 1]?.began ?? performance.now()) - began) / 1000;
      return [seconds, ...Object.values(counts), failures, slowest];
    });
    const totals = figures.reduce((sums, row) =>
      sums.map((sum, column) => (column === row.length - 1 ? Math.max(sum, row[column]) : sum + row[column])),
    );
    const rows = [...figures, totals].map(([seconds, ...rest], index) => [
      this.stages[index]?.name ?? 'all',
      seconds.toFixed(1),
      ...rest.map((figure) => figure.toFixed(0)),
    ]);
    const head = ['stage', 'seconds', 'logins', 'validations', 'writes', 'reads', 'failed', 'slowest ms'];
    const width = Math.max(...rows.map(([name]) => name.length));
    return [head, ...rows]
      .map(([name, ...cells]) => name.padEnd(width) + cells.map((cell) => cell.padStart(12)).join(''))
      .join('\n');
  }
}
