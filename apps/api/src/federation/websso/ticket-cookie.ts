import { VISIT_SECONDS } from '@lintel/federation';
import type { Incoming } from '../../routing/call';

/** Without a ticket, it removes the cookie. A provider's POST comes from another site, hence `SameSite=None`. */
export function ticketCookie(call: Incoming, state: string, ticket?: string): string {
  const reach = isSecure(call) ? '; Secure; SameSite=None' : '';
  return `${nameOf(call, state)}=${ticket ?? ''}; Max-Age=${ticket ? VISIT_SECONDS : 0}; Path=/; HttpOnly${reach}`;
}

export function ticketIn(call: Incoming, state: string): string | undefined {
  const start = `${nameOf(call, state)}=`;
  const cookies = (call.headers.cookie ?? '').split(';').map((cookie) => cookie.trim());
  return cookies.find((cookie) => cookie.startsWith(start))?.slice(start.length);
}

/** One for each login, so that two tabs do not clash. The prefix keeps a neighbouring host from planting one. */
function nameOf(call: Incoming, state: string): string {
  return `${isSecure(call) ? '__Host-' : ''}lintel-sso-${state}`;
}

function isSecure({ baseUrl }: Incoming): boolean {
  return baseUrl.startsWith('https:');
}
