import { columns, Database, Rows, sql, Table } from '@lintel/sql';
import { Injectable } from '@nestjs/common';
import type { AuditEvent } from '../events/event';

export interface WaitingEvent {
  /** Each sink has rows of its own, so that one that is down holds up no other. */
  readonly sink: string;
  /** Of the change. Changes commit in the order of their numbers, so no row ever appears before one that was read. */
  readonly number: number;
  readonly position: number;
  readonly event: AuditEvent;
}

const OUTBOX = new Table<WaitingEvent>('lintel_audit_outbox', {
  sink: columns.text,
  number: columns.integer,
  position: columns.integer,
  event: columns.json(),
});

@Injectable()
export class Outbox {
  private readonly rows = new Rows(this.database, OUTBOX);

  constructor(private readonly database: Database) {}

  /** Needs the change's transaction. */
  add(events: readonly WaitingEvent[]): Promise<void> {
    return this.rows.insert(events);
  }

  oldest(sink: string, most: number): Promise<WaitingEvent[]> {
    return this.rows.select({ sink }, sql`ORDER BY "number", "position" LIMIT ${most}`);
  }

  /** Removes the event, and its sink's earlier ones. */
  async removeUpTo({ sink, number, position }: WaitingEvent): Promise<void> {
    await this.database.transaction(async () => {
      await this.rows.delete(sql`"sink" = ${sink} AND "number" < ${number}`);
      await this.rows.delete(sql`"sink" = ${sink} AND "number" = ${number} AND "position" <= ${position}`);
    });
  }

  async count(sink: string): Promise<number> {
    const [row] = await this.database.query(
      sql`SELECT COUNT(*) AS "count" FROM ${OUTBOX.identifier} WHERE "sink" = ${sink}`,
    );
    return Number(row?.count);
  }
}
