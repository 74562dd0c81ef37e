import { Clock, Conflict } from '@lintel/core';
import { Database, joined, OptionRows, Rows, sql } from '@lintel/sql';
import { Injectable } from '@nestjs/common';
import { inBatches } from '../batches';
import type { Named } from '../drivers/named.store';
import { type NameRow, NONLOCAL_USERS, USER_OPTION_NAMES, USERS } from '../drivers/sql/identity.tables';
import type { User, UserOptions } from '../users/user';

/** What a row of the `user` table stands for. */
export interface RowOrigin {
  readonly id: string;
  readonly domainId: string;
  readonly origin: 'local' | 'directory' | 'provider';
}

const LONGEST_NAME = 255;

/** The rows that stand for a directory's users where Keystone's schema has a foreign key to `user`. */
@Injectable()
export class ShadowUsers {
  private readonly users = new Rows(this.database, USERS);
  private readonly names = new Rows(this.database, NONLOCAL_USERS);
  private readonly options = new OptionRows(this.database, 'user', USER_OPTION_NAMES);

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Within a command or outside one. */
  async ensure(user: Named): Promise<void> {
    if (await this.users.first({ id: user.id })) return;
    try {
      await this.database.transaction(() => this.insert(user));
    } catch (error) {
      // Another first login won the race.
      if (!(error instanceof Conflict) || this.database.inTransaction) throw error;
      if (!(await this.users.first({ id: user.id }))) await this.database.transaction(() => this.insert(user));
    }
  }

  nameOf(userId: string): Promise<NameRow | undefined> {
    return this.names.first({ userId });
  }

  originsOf(ids: readonly string[]): Promise<RowOrigin[]> {
    return inBatches(ids, async (batch) => {
      const rows = await this.database.query(sql`
        SELECT "user"."id", "user"."domain_id", CASE WHEN "local_user"."user_id" IS NOT NULL THEN 'local'
          WHEN "nonlocal_user"."user_id" IS NOT NULL THEN 'directory' ELSE 'provider' END AS "origin"
        FROM "user"
        LEFT JOIN "local_user" ON "local_user"."user_id" = "user"."id"
        LEFT JOIN "nonlocal_user" ON "nonlocal_user"."user_id" = "user"."id"
        WHERE "user"."id" IN (${joined(batch)})`);
      return rows.map((row) => ({
        id: String(row.id),
        domainId: String(row.domain_id),
        origin: row.origin as RowOrigin['origin'],
      }));
    });
  }

  async optionsOf(ids: readonly string[]): Promise<Map<string, UserOptions>> {
    const found = await inBatches(ids, async (batch) => {
      const optionsOf = await this.options.load(batch);
      return batch.map((id) => [id, optionsOf(id)] as const);
    });
    return new Map(found);
  }

  async storeOptions(user: User): Promise<void> {
    await this.ensure(user);
    await this.options.store(user.id, user.options);
  }

  async remove(id: string): Promise<void> {
    await this.users.delete({ id });
  }

  /** Cuts a domain's shadows loose from its directory, so that they can be deleted without it. */
  async release(domainId: string): Promise<void> {
    await this.names.delete({ domainId });
  }

  private async insert({ id, domainId, name }: Named): Promise<void> {
    await this.users.insert([{ id, domainId, enabled: true, extra: {}, createdAt: this.clock.now() }]);
    // The name may be held by the shadow of someone who has left, or be more than some database can store.
    const isFree =
      name.length <= LONGEST_NAME &&
      /^[^\0\u{10000}-\u{10ffff}]*$/u.test(name) &&
      !(await this.names.first({ domainId, name }));
    await this.names.insert([{ userId: id, domainId, name: isFree ? name : id }]);
  }
}
