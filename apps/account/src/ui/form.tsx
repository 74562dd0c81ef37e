import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useAction } from './hooks';
import { ErrorRegion } from './notice';

export class Values extends FormData {
  /** As it was typed. */
  exact(name: string): string {
    const value = this.get(name);
    return typeof value === 'string' ? value : '';
  }

  trimmed(name: string): string {
    return this.exact(name).trim();
  }

  /** Apps show a code in groups, and people type what they see. */
  code(name: string): string {
    return this.exact(name).normalize('NFKC').replace(/\s/g, '');
  }
}

interface Props {
  readonly submit: string;
  readonly danger?: boolean;
  readonly onSubmit: (values: Values) => Promise<void>;
  readonly onCancel?: () => void;
  readonly children?: ComponentChildren;
}

/** Shows what `onSubmit` throws. The field marked `data-retry` is then selected, ready to be typed again. */
export function Form({ submit, danger, onSubmit, onCancel, children }: Props): VNode {
  const { busy, error, run } = useAction();
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
    if (!error) return;
    const field = form.current?.querySelector<HTMLInputElement>('[data-retry]');
    field?.focus();
    field?.select();
  }, [error]);

  return (
    <form
      ref={form}
      class="stack"
      method="post"
      onSubmit={(event) => {
        event.preventDefault();
        const values = new Values(event.currentTarget);
        run(() => onSubmit(values));
      }}
    >
      {children}
      <ErrorRegion error={error} />
      <div class="buttons">
        {/* A disabled button would lose the focus. */}
        <button class={danger ? 'danger' : 'primary'} aria-disabled={busy}>
          {submit}
        </button>
        {onCancel && (
          <button type="button" aria-disabled={busy} onClick={busy ? undefined : onCancel}>
            Cancel
          </button>
        )}
      </div>
    </form>
  );
}
