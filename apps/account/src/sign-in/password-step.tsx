import type { VNode } from 'preact';
import type { Account } from '../api/login';
import { Field } from '../ui/fields';
import { Form } from '../ui/form';
import { Screen } from '../ui/screen';
import { Providers } from './providers';

interface Props {
  readonly account: Account;
  readonly onSubmit: (account: Account, password: string) => Promise<void>;
}

export function PasswordStep({ account: { name, domain }, onSubmit }: Props): VNode {
  return (
    <Screen title="Sign in" lead="Manage your password, two-step verification and application credentials.">
      <Form
        submit="Sign in"
        onSubmit={(values) =>
          onSubmit({ name: values.trimmed('username'), domain: values.trimmed('domain') }, values.exact('password'))
        }
      >
        <Field label="User name" name="username" autocomplete="username" defaultValue={name} autofocus={!name} />
        <Field
          label="Password"
          name="password"
          type="password"
          autocomplete="current-password"
          autofocus={!!name}
          retry
        />
        <Field label="Domain" name="domain" defaultValue={domain} hint="Change this only if you were given a domain." />
      </Form>
      <Providers />
    </Screen>
  );
}
