import type { VNode } from 'preact';
import { encode } from 'uqr';

const QUIET_ZONE = 4;

/** Black on white in the dark theme too: not every scanner reads an inverted code. */
export function QrCode({ text }: { text: string }): VNode {
  const { size, data } = encode(text, { ecc: 'M', border: QUIET_ZONE });
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg class="qr" role="img" aria-label="QR code for your authenticator app" viewBox={`0 0 ${size} ${size}`}>
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join('')} fill="#000" shape-rendering="crispEdges" />
    </svg>
  );
}
