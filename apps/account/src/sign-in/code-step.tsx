import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { explaining } from '../api/http';
import { logInWithCode, type Receipt } from '../api/login';
import type { Session } from '../api/session';
import { CodeField, Field } from '../ui/fields';
import { Form, type Values } from '../ui/form';
import { Screen } from '../ui/screen';

interface Props {
  readonly receipt: Receipt;
  readonly onSignedIn: (session: Session) => void;
  readonly onAbandon: (reason?: string) => void;
}

const BY_APP = {
  title: 'Enter your code',
  lead: 'Open your authenticator app and enter the code that it shows for this account.',
  refusal: 'That code is not right, or was already used. Wait for the next one. After many tries, wait a few minutes.',
  other: 'Use a recovery code instead',
};

const BY_RECOVERY_CODE = {
  title: 'Enter a recovery code',
  lead: 'Use one of the codes that you saved when you set up two-step verification. Each works once.',
  refusal: 'That recovery code is not right, or was already used. After many tries, wait a few minutes.',
  other: 'Use your authenticator app instead',
};

export function CodeStep({ receipt, onSignedIn, onAbandon }: Props): VNode {
  const [byApp, setByApp] = useState(true);
  const { title, lead, refusal, other } = byApp ? BY_APP : BY_RECOVERY_CODE;

  async function verify(values: Values): Promise<void> {
    if (Date.now() >= receipt.deadline) onAbandon('That took too long. Enter your password again.');
    else onSignedIn(await logInWithCode(receipt, values.code('code')).catch(explaining(401, refusal)));
  }

  return (
    <Screen title={title} lead={lead}>
      <Form key={title} submit="Verify" onSubmit={verify} onCancel={() => onAbandon()}>
        {byApp ? <CodeField autofocus /> : <Field label="Recovery code" name="code" class="code" autofocus retry />}
      </Form>
      <button type="button" class="link" onClick={() => setByApp(!byApp)}>
        {other}
      </button>
    </Screen>
  );
}
