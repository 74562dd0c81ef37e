import type { VNode } from 'preact';

export function Brand(): VNode {
  return (
    <div class="brand">
      <img src={new URL('icon.svg', import.meta.url).href} alt="" width={30} height={30} />
      <span>Cloud account</span>
    </div>
  );
}
