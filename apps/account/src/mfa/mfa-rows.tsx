import type { VNode } from 'preact';
import type { MfaStatus } from '../api/mfa';
import { PLACES } from '../navigation';
import { Row } from '../ui/row';

const FEW_CODES = 3;

export function MfaRows({ enrolled, required, recovery_codes_left: left }: MfaStatus): VNode {
  if (!enrolled) {
    return (
      <Row
        icon="phone"
        title="Two-step verification"
        badge={{ text: 'Off', tone: 'warning' }}
        actions={
          <a class="button primary" href={PLACES.authenticator}>
            Set up
          </a>
        }
      >
        <p>Add a code from your phone, so that a stolen password is not enough.</p>
      </Row>
    );
  }

  return (
    <>
      <Row
        icon="phone"
        title="Two-step verification"
        badge={{ text: 'On', tone: 'success' }}
        actions={
          <>
            <a class="button" href={PLACES.authenticator}>
              Replace app
            </a>
            {!required && (
              <a class="button" href={PLACES.turnOff}>
                Turn off
              </a>
            )}
          </>
        }
      >
        <p>You sign in with a code from your authenticator app.{required && ' Your organisation requires this.'}</p>
      </Row>
      <Row
        icon="list"
        title="Recovery codes"
        badge={{ text: `${left} left`, tone: left <= FEW_CODES ? 'warning' : undefined }}
        actions={
          <a class="button" href={PLACES.recoveryCodes}>
            Get new codes
          </a>
        }
      >
        <p>Each one signs you in once if you do not have your phone.</p>
      </Row>
    </>
  );
}
