import type { VNode } from 'preact';
import { signInOptions } from '../api/login';
import { useLoad } from '../ui/hooks';

/** Links, because the page's policy lets no form leave it. If they cannot be loaded, the password still works. */
export function Providers(): VNode | null {
  const { value: options = [] } = useLoad(signInOptions);
  if (options.length === 0) return null;
  return (
    <div class="providers" role="group" aria-label="Other ways to sign in">
      {options.map(({ label, url }) => (
        <a key={url} class="button" href={url}>
          <span>
            Sign in with <bdi>{label}</bdi>
          </span>
        </a>
      ))}
    </div>
  );
}
