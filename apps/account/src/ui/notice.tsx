import type { ComponentChildren, VNode } from 'preact';
import { Icon } from './icon';

export interface Message {
  readonly tone: 'success' | 'warning' | 'error';
  readonly text: string;
}

export function Notice({ tone, children }: { tone: Message['tone']; children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${tone}`}>
      <Icon name={tone} />
      <p>{children}</p>
    </div>
  );
}

/** The region is there while it is empty: screen readers announce changes, not arrivals. */
export function ErrorRegion({ error }: { error: string | undefined }): VNode {
  return (
    <div role="alert" class="region">
      {error && <Notice tone="error">{error}</Notice>}
    </div>
  );
}

export function StatusRegion({ message }: { message: Message | undefined }): VNode {
  return (
    <div role="status" class="region">
      {message && <Notice tone={message.tone}>{message.text}</Notice>}
    </div>
  );
}
