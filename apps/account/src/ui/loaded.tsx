import type { VNode } from 'preact';
import type { Loading } from './hooks';
import { ErrorRegion } from './notice';

interface Props<Value> {
  readonly from: Loading<Value>;
  readonly children: (value: Value) => VNode;
}

export function Loaded<Value>({ from, children }: Props<Value>): VNode {
  return from.value === undefined ? <Pending {...from} /> : children(from.value);
}

export function Pending({ error, reload }: Loading<unknown>): VNode {
  return (
    <div class="stack">
      <ErrorRegion error={error} />
      {error ? (
        <div class="buttons">
          <button type="button" onClick={reload}>
            Try again
          </button>
        </div>
      ) : (
        <p class="loading muted" role="status">
          Loading…
        </p>
      )}
    </div>
  );
}
