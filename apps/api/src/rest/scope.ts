import type { Caller } from '@lintel/core';

/** The domain of a domain-scoped token. Such a caller's lists hold nothing from any other. */
export function scopedDomainId({ scope }: Caller): string | undefined {
  return scope.kind === 'domain' ? scope.domainId : undefined;
}
