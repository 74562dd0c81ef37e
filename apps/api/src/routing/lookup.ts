import type { JsonObject } from '@lintel/core';
import type { Incoming, PathParameters } from './call';

/** How a route finds one stored record that its request names. */
export interface Lookup<T> {
  find(request: Incoming): Promise<T | undefined>;
  /** The record as policy rules see it. */
  target(record: NonNullable<T>): JsonObject;
  /** What policy rules see in place of the path's own parameters: the stored owner as `user_id`, say. */
  parameters?(record: NonNullable<T>): PathParameters;
  /** The refusal when there is no such record. Without it, the route goes on with none. */
  missing?(request: Incoming): Error;
  /** Refuse before the policy check, which tells any caller that the record is missing. */
  readonly refuseEarly?: boolean;
}

export type Lookups<Records> = { readonly [Key in keyof Records]: Lookup<Records[Key]> };
