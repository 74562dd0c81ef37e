import { hash } from 'node:crypto';
import { Reply, type ReplyHeaders } from '../http/reply';

export interface Page {
  readonly html: string;
  /** Its Content-Security-Policy. */
  readonly policy: string;
}

type PageParts = Readonly<Partial<Record<'title' | 'script' | 'style', string>>>;

export const NO_FRAMING = "frame-ancestors 'none'";
export const NEVER_KEPT = { 'cache-control': 'no-store' };

const STYLE = `:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
main { max-width: 30rem; margin: 15vh auto 0; padding: 0 1rem }
h1 { font-size: 1.375rem; font-weight: 600 }
code { display: block; margin-top: 0.25rem; user-select: all }`;

export function escaped(text: string): string {
  return text.replace(/[&<>"'`\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A page that loads nothing, and runs no script but the one given. */
export function pageWith(body: string, { title = 'Signing in', script, style = STYLE }: PageParts): Page {
  const allowed = (code?: string): string => (code ? `'sha256-${hash('sha256', code, 'base64')}'` : "'none'");
  return {
    html: `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title>
<style>${style}</style></head>
<body>
<main>${body}</main>
${script ? `<script>${script}</script>` : ''}
</body>
</html>
`,
    policy: `default-src 'none'; script-src ${allowed(script)}; style-src ${allowed(style)}; base-uri 'none'; ${NO_FRAMING}`,
  };
}

export function pageReply(status: number, { html, policy }: Page, more: ReplyHeaders = {}): Reply {
  return new Reply(status, Buffer.from(html), {
    ...NEVER_KEPT,
    ...more,
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': policy,
    // The callback's URL can hold a code.
    'referrer-policy': 'strict-origin',
    'x-content-type-options': 'nosniff',
  });
}
