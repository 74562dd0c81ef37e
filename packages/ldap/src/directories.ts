import { Clock, Log, Randomness } from '@lintel/core';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LdapConnectionOptions } from './connection.options';
import { Directory } from './directory';

/** Opens directories only for the drivers that ask, so that an unused `[ldap]` section can do no harm. */
@Injectable()
export class Directories implements OnApplicationShutdown {
  private shared: Directory | undefined;

  constructor(
    private readonly options: LdapConnectionOptions,
    private readonly clock: Clock,
    private readonly randomness: Randomness,
    private readonly log: Log,
  ) {}

  /** The directory of the main configuration's `[ldap]` section. */
  main(): Directory {
    return (this.shared ??= this.open(this.options));
  }

  /** The caller closes it. */
  open(options: LdapConnectionOptions): Directory {
    return new Directory(options, this.clock, this.randomness, this.log);
  }

  onApplicationShutdown(): void {
    this.shared?.close();
  }
}
