import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Form } from './form';

interface Props {
  readonly title: string;
  readonly submit: string;
  readonly onConfirm: () => Promise<void>;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

/** The browser keeps the focus inside a modal dialog, closes it on Escape, and gives the focus back. */
export function Confirm({ title, submit, onConfirm, onClose, children }: Props): VNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    dialog.current?.showModal();
    // A second Enter must not destroy anything.
    dialog.current?.querySelector<HTMLElement>('[type=button]')?.focus();
  }, []);

  return (
    <dialog ref={dialog} class="card" aria-labelledby={id} aria-describedby={`${id}-text`} onClose={onClose}>
      <Form submit={submit} danger onSubmit={onConfirm} onCancel={() => dialog.current?.close()}>
        <h2 id={id}>{title}</h2>
        <p id={`${id}-text`} class="muted">
          {children}
        </p>
      </Form>
    </dialog>
  );
}
