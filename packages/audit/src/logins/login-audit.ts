import { requestContext, Unauthenticated } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import { LOGIN, optOutName, type Outcome } from '../events/event';
import { Events } from '../events/events';
import { Sinks } from '../sinks/sinks';
import { LoginBuffers } from './login-buffers';
import { loginDeed, type LoginFacts, reasonOf } from './login-event';

/** A refusal of a login that was right so far, and may go on. */
export class PendingLogin extends Unauthenticated {}

@Injectable()
export class LoginAudit {
  constructor(
    private readonly sinks: Sinks,
    private readonly events: Events,
    private readonly buffers: LoginBuffers,
  ) {}

  /** Runs a login, and leaves one event however it ends. `factsOf` adds what a success shows. */
  attempt<T>(methods: readonly string[], login: () => Promise<T>, factsOf?: (result: T) => LoginFacts): Promise<T> {
    return this.sinks.all.length === 0 ? login() : this.watch(methods, login, factsOf);
  }

  private async watch<T>(
    methods: readonly string[],
    login: () => Promise<T>,
    factsOf?: (result: T) => LoginFacts,
  ): Promise<T> {
    let result: T;
    try {
      result = await login();
    } catch (error) {
      const outcome = error instanceof PendingLogin ? 'pending' : 'failure';
      this.record(outcome, () => ({ methods, details: { reason: reasonOf(error) } }));
      throw error;
    }
    this.record('success', () => factsOf?.(result) ?? { methods });
    return result;
  }

  private record(outcome: Outcome, facts: () => LoginFacts): void {
    const request = requestContext.getStore();
    const sinks = this.sinks.wanting(optOutName(LOGIN, outcome));
    if (!request || sinks.length === 0) return;
    const event = this.events.of(LOGIN, (id) => loginDeed(request, outcome, facts(), id));
    for (const sink of sinks) this.buffers.add(sink, event);
  }
}
