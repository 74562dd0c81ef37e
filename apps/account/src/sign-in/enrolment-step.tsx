import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { beginEnrolment, type Enrolment } from '../api/mfa';
import { Scan } from '../mfa/scan';
import { Form } from '../ui/form';
import { Screen } from '../ui/screen';

interface Props {
  readonly userId: string;
  readonly password: string;
  readonly onEnrolled: (codes: readonly string[]) => void;
  readonly onAbandon: (reason?: string) => void;
}

/** For a user whose domain gives no token until they have enrolled. */
export function EnrolmentStep({ userId, password, onEnrolled, onAbandon }: Props): VNode {
  const [enrolment, setEnrolment] = useState<Enrolment>();
  if (enrolment) return <Scan enrolment={enrolment} isFirst onEnrolled={onEnrolled} onAbandon={onAbandon} />;

  return (
    <Screen
      title="Set up two-step verification"
      lead="Your organisation requires a code from your phone as well as your password. Setting it up takes a minute."
    >
      <ol class="steps">
        <li>Install an authenticator app on your phone, if you have none.</li>
        <li>Scan a QR code with it.</li>
        <li>Save your recovery codes, in case you lose the phone.</li>
      </ol>
      <Form
        submit="Continue"
        onSubmit={() => beginEnrolment(userId, { password }).then(setEnrolment)}
        onCancel={() => onAbandon()}
      />
    </Screen>
  );
}
