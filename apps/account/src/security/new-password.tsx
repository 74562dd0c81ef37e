import type { VNode } from 'preact';
import { Field, HiddenUserName } from '../ui/fields';
import type { Values } from '../ui/form';

interface Props {
  readonly userName: string;
  /** The operator's description of a good password. */
  readonly rule?: string;
  readonly autofocus?: boolean;
}

export function NewPasswordFields({ userName, rule, autofocus }: Props): VNode {
  return (
    <>
      <HiddenUserName name={userName} />
      <Field
        label="New password"
        name="new"
        type="password"
        autocomplete="new-password"
        hint={rule}
        autofocus={autofocus}
      />
      <Field label="Repeat the new password" name="repeated" type="password" autocomplete="new-password" />
    </>
  );
}

export function newPassword(values: Values): string {
  if (values.exact('new') !== values.exact('repeated')) throw new Error('The two new passwords are not the same.');
  return values.exact('new');
}
