import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Icon } from './icon';

const FEEDBACK_MILLISECONDS = 2500;

/** Browsers offer the clipboard over HTTPS alone. Without it there is no button, and a click selects the text. */
export function CopyButton({ text, what }: { text: string; what: string }): VNode | null {
  const [outcome, setOutcome] = useState<'Copied' | 'Not copied'>();
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(undefined), FEEDBACK_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [outcome]);
  if (!isSecureContext) return null;

  const copy = (): void => {
    navigator.clipboard.writeText(text).then(
      () => setOutcome('Copied'),
      () => setOutcome('Not copied'),
    );
  };
  return (
    <button type="button" onClick={copy}>
      <Icon name={outcome === 'Copied' ? 'success' : 'copy'} />
      <span aria-live="polite">{outcome ?? 'Copy'}</span>
      <span class="unseen"> {what}</span>
    </button>
  );
}

export function CopyableValue({ label, text, shown = text }: { label: string; text: string; shown?: string }): VNode {
  return (
    <div class="field" role="group" aria-label={label}>
      <span class="label">{label}</span>
      <div class="copyable">
        <code>{shown}</code>
        <CopyButton text={text} what={label} />
      </div>
    </div>
  );
}

interface DownloadProps {
  readonly label: string;
  readonly fileName: string;
  readonly text: string;
  readonly primary?: boolean;
}

export function DownloadButton({ label, fileName, text, primary }: DownloadProps): VNode {
  const download = (): void => {
    // Under a text type, some browsers add `.txt` to the name.
    const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return (
    <button type="button" class={primary ? 'primary' : undefined} onClick={download}>
      <Icon name="download" />
      {label}
    </button>
  );
}
