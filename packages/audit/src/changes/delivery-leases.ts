import { Clock, Conflict, Randomness } from '@lintel/core';
import { columns, Database, Rows, sql, Table } from '@lintel/sql';
import { Injectable } from '@nestjs/common';
import { AuditOptions } from '../audit.options';

const LEASES = new Table<{ sink: string; holder: string; endsAt: number }>('lintel_audit_lease', {
  sink: columns.text,
  holder: columns.text,
  endsAt: columns.integer,
});

const TIMEOUTS_PER_LEASE = 3;

/** Lets one process at a time deliver to a sink. If clocks let in a second, events are repeated, and none is lost. */
@Injectable()
export class DeliveryLeases {
  private readonly rows = new Rows(this.database, LEASES);
  private readonly holder = this.randomness.id();

  constructor(
    private readonly database: Database,
    private readonly options: AuditOptions,
    private readonly clock: Clock,
    private readonly randomness: Randomness,
  ) {}

  /** Takes or renews the lease, for longer than one batch can last. */
  async take(sink: string): Promise<boolean> {
    const now = this.clock.now().getTime();
    const mine = { holder: this.holder, endsAt: now + TIMEOUTS_PER_LEASE * this.options.timeout * 1000 };
    const known = await this.rows.first({ sink });
    if (known && known.holder !== this.holder && known.endsAt > now) return false;
    const isFree = sql`"sink" = ${sink} AND ("holder" = ${this.holder} OR "ends_at" <= ${now})`;
    try {
      return await this.database.transaction(async () => {
        if (known) return (await this.rows.update(isFree, mine)) > 0;
        await this.rows.insert([{ sink, ...mine }]);
        return true;
      });
    } catch (error) {
      if (error instanceof Conflict) return false;
      throw error;
    }
  }

  async release(sink: string): Promise<void> {
    await this.database.transaction(() => this.rows.delete({ sink, holder: this.holder }));
  }
}
