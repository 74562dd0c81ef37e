import { hash } from 'node:crypto';

export interface Page {
  readonly html: string;
  /** Its Content-Security-Policy. */
  readonly policy: string;
}

export const NO_FRAMING = "frame-ancestors 'none'";

export function escaped(text: string): string {
  return text.replace(/[&<>"'`\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A page that loads nothing, and runs the one script. */
export function pageWith(body: string, script: string): Page {
  return {
    html: `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Signing in</title></head>
<body>
${body}
<script>${script}</script>
</body>
</html>
`,
    policy: `default-src 'none'; script-src 'sha256-${hash('sha256', script, 'base64')}'; base-uri 'none'; ${NO_FRAMING}`,
  };
}
