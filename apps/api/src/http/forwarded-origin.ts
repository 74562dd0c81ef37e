import type { IncomingHttpHeaders } from 'node:http';

/** The scheme and host that a load balancer says the client used. Like `Host`, they are unproven: use them for links alone. */
export function forwardedOrigin(headers: IncomingHttpHeaders): { protocol?: string; host?: string } {
  const [protocol, host] = ['proto', 'host'].map((name) =>
    headers.forwarded === undefined
      ? first(headers[`x-forwarded-${name}`])
      : forwardedParameter(first(headers.forwarded), name),
  );
  return { ...(protocol && /^https?$/i.test(protocol) && { protocol: protocol.toLowerCase() }), ...(host && { host }) };
}

/** From one entry of `Forwarded`. */
export function forwardedParameter(entry: string, name: string): string | undefined {
  return new RegExp(`(?:^|;) *${name}="?([^";]+)`, 'i').exec(entry)?.[1];
}

/** Each proxy on the way adds its own entry after the client's. */
function first(header: string | string[] = ''): string {
  return String(header).replace(/,.*/, '').trim();
}
