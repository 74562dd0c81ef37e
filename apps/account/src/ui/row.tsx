import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icon';

interface Props {
  readonly icon: IconName;
  readonly title: string;
  readonly badge?: { readonly text: string; readonly tone?: 'success' | 'warning' };
  readonly actions: ComponentChildren;
  readonly children: ComponentChildren;
}

/** An item of a `ul.rows`. */
export function Row({ icon, title, badge, actions, children }: Props): VNode {
  return (
    <li>
      <span class="tile">
        <Icon name={icon} />
      </span>
      <div class="about">
        <div class="name">
          <h2>{title}</h2>
          {badge && <span class={`badge ${badge.tone ?? ''}`}>{badge.text}</span>}
        </div>
        {children}
      </div>
      <div class="buttons">{actions}</div>
    </li>
  );
}
