import { VISIT_SECONDS } from '@lintel/federation';
import type { Incoming } from '../../routing/call';

/** Abandoned logins would otherwise fill the request's headers, for the dashboard on the same host too. */
const MOST_EARLIER_LOGINS = 4;

/** Without a ticket, it removes the cookie. A provider's POST comes from another site, hence `SameSite=None`. */
export function ticketCookie(call: Incoming, state: string, ticket?: string): string {
  const reach = isSecure(call) ? '; Secure; SameSite=None' : '';
  return `${nameOf(call, state)}=${ticket ?? ''}; Max-Age=${ticket ? VISIT_SECONDS : 0}; Path=/; HttpOnly${reach}`;
}

/** Cookies that remove the surplus tickets. A browser sends the oldest first. */
export function surplusRemovals(call: Incoming): string[] {
  return [...ticketsIn(call).keys()].slice(0, -MOST_EARLIER_LOGINS).map((state) => ticketCookie(call, state));
}

/** By state. */
export function ticketsIn(call: Incoming): Map<string, string> {
  const cookies = (call.headers.cookie ?? '').matchAll(
    new RegExp(`(?:^|;) *${nameOf(call, '')}([\\w-]+)=([^;]*)`, 'g'),
  );
  return new Map(Array.from(cookies, ([, state = '', ticket = '']) => [state, ticket.trim()]));
}

/** One for each login, so that two tabs do not clash. The prefix keeps a neighbouring host from planting one. */
function nameOf(call: Incoming, state: string): string {
  return `${isSecure(call) ? '__Host-' : ''}lintel-sso-${state}`;
}

function isSecure({ baseUrl }: Incoming): boolean {
  return baseUrl.startsWith('https:');
}
