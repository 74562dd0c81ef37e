import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  readonly title: string;
  readonly lead?: ComponentChildren;
  /** Shown beside the title. */
  readonly action?: ComponentChildren;
  /** A page fills the width; a card holds one task. */
  readonly layout?: 'card' | 'page';
  readonly children?: ComponentChildren;
}

/** Names the tab, and takes the focus: to the field marked `autofocus`, or else to the heading. */
export function Screen({ title, lead, action, layout = 'card', children }: Props): VNode {
  const screen = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    document.title = `${title} – Cloud account`;
    const find = (selector: string): HTMLElement | null | undefined => screen.current?.querySelector(selector);
    scrollTo(0, 0);
    (find('[autofocus]') ?? find('h1'))?.focus({ preventScroll: true });
  }, [title]);

  return (
    <section ref={screen} class={`screen ${layout}`} aria-labelledby="title">
      <header>
        <div>
          <h1 id="title" tabIndex={-1}>
            {title}
          </h1>
          {lead && <p class="muted">{lead}</p>}
        </div>
        {action}
      </header>
      {children}
    </section>
  );
}
