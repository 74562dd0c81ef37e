import type { Format, Notification } from './notification';

export interface Transport {
  /** Resolves once the other side has them all, and rejects soon after the signal. Two sends may overlap. */
  send(notifications: readonly Notification[], signal: AbortSignal): Promise<void>;
  close?(): Promise<void>;
}

export interface Sink {
  /** Its rows in the outbox carry this. */
  readonly name: string;
  readonly format: Format;
  readonly optOut: ReadonlySet<string>;
  readonly transport: Transport;
}
