import type { VNode } from 'preact';
import { confirmEnrolment, type Enrolment } from '../api/mfa';
import { Checkbox, CodeField } from '../ui/fields';
import { Form, type Values } from '../ui/form';
import { Screen } from '../ui/screen';
import { CopyableValue } from '../ui/take-away';
import { QrCode } from './qr-code';

interface Props {
  readonly enrolment: Enrolment;
  /** The user has had a password alone until now. */
  readonly isFirst: boolean;
  readonly onEnrolled: (codes: readonly string[]) => void;
  readonly onAbandon: (reason?: string) => void;
}

export function Scan({ enrolment, isFirst, onEnrolled, onAbandon }: Props): VNode {
  const { uri, seed, deadline } = enrolment;

  async function confirm(values: Values): Promise<void> {
    if (Date.now() >= deadline) onAbandon('That QR code has expired. Delete it from your app, and start again.');
    else onEnrolled(await confirmEnrolment(enrolment, values.code('code'), values.has('keep')));
  }

  return (
    <Screen
      title="Scan the QR code"
      lead="Add an account in your authenticator app, then enter the code that it shows."
    >
      <QrCode text={uri} />
      <a class="button touch-only" href={uri}>
        Open in an app on this device
      </a>
      <CopyableValue label="Or type this setup key" text={seed} shown={seed.replace(/.{4}(?=.)/g, '$& ')} />
      <Form submit="Confirm" onSubmit={confirm} onCancel={() => onAbandon()}>
        <CodeField />
        {isFirst && (
          <Checkbox
            name="keep"
            label="Keep my existing credentials working"
            hint="Otherwise the application credentials, trusts and EC2 keys made with your password alone stop working."
          />
        )}
      </Form>
    </Screen>
  );
}
