import type { Clock, Log } from '@lintel/core';
import type { LdapConnectionOptions } from '../connection.options';
import { DirectoryFailure, LinkFailure } from '../failures';
import { Breaker } from './breaker';
import type { Connection } from './connection';
import { Pool } from './pool';
import type { Servers } from './servers';

/** Logins have connections of their own, since a bind changes whose connection it is. */
export type Purpose = 'search' | 'write' | 'login';

/** Gets work done on some server of a directory, or fails in time. */
export class Link {
  private readonly service: Pool;
  private readonly logins: Pool;
  private readonly breaker: Breaker;

  constructor(
    private readonly servers: Servers,
    private readonly options: LdapConnectionOptions,
    clock: Clock,
    log: Log,
  ) {
    const pool = (size: number, isKept: boolean, seconds: number): Pool =>
      new Pool(
        { size, lifetime: isKept ? seconds * 1000 : 0, patience: servers.answerPatience },
        () => this.connect(),
        clock,
      );
    this.service = pool(options.poolSize, options.usePool, options.poolConnectionLifetime);
    this.logins = pool(
      options.authPoolSize,
      options.usePool && options.useAuthPool,
      options.authPoolConnectionLifetime,
    );
    this.breaker = new Breaker(async () => (await servers.connect()).close(), clock, log);
  }

  /** A write is never sent twice: the first may have taken effect. */
  async run<T>(
    purpose: Purpose,
    work: (connection: Connection) => Promise<T>,
    mayRepeat = purpose !== 'write',
  ): Promise<T> {
    await this.breaker.pass();
    try {
      return await (purpose === 'login' ? this.logins : this.service).use(async (connection) => {
        try {
          return await work(connection);
        } catch (error) {
          throw error instanceof LinkFailure ? this.broken(connection, error, purpose, mayRepeat) : error;
        }
      });
    } catch (error) {
      if (error instanceof LinkFailure) return this.run(purpose, work, false);
      throw error;
    }
  }

  close(): void {
    this.breaker.stop();
    this.service.close();
    this.logins.close();
  }

  /** Acts before the connection's turn passes on, so that those who wait for it do not meet the same silence. */
  private broken(connection: Connection, error: LinkFailure, purpose: Purpose, mayRepeat: boolean): Error {
    this.service.discardIdle();
    this.logins.discardIdle();
    if (error.timedOut) this.servers.suspect(connection.address);
    if (mayRepeat && (!error.timedOut || this.servers.urls.length > 1)) return error;
    const { host, port } = connection.address;
    const failure = new DirectoryFailure(
      purpose === 'login' ? 'bind' : purpose,
      ['url', 'pool_connection_timeout'],
      `${host}:${port}: ${error.message}`,
    );
    this.breaker.trip(failure);
    return failure;
  }

  private async connect(): Promise<Connection> {
    await this.breaker.pass();
    try {
      return await this.servers.connect(this.options.poolRetryMax);
    } catch (error) {
      if (error instanceof DirectoryFailure) this.breaker.trip(error);
      throw error;
    }
  }
}
