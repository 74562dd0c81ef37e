import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Account } from './api/login';
import { Session } from './api/session';
import { RecoveryCodes } from './mfa/recovery-codes';
import { goTo, usePlace } from './navigation';
import { SignIn } from './sign-in/sign-in';
import { SignedInBar, SignedInScreen } from './signed-in';
import { Brand } from './ui/brand';
import { useLoad } from './ui/hooks';
import { Pending } from './ui/loaded';
import { type Message, StatusRegion } from './ui/notice';
import { Screen } from './ui/screen';

type Stage =
  | { readonly kind: 'restoring' }
  | { readonly kind: 'signed-out'; readonly account?: Account }
  | { readonly kind: 'enrolled'; readonly account: Account; readonly codes: readonly string[] }
  | { readonly kind: 'signed-in'; readonly session: Session };

const EXPIRED: Message = { tone: 'warning', text: 'Your session has ended. Sign in again to continue.' };
const ENROLLED: Message = {
  tone: 'success',
  text: 'Two-step verification is on. Sign in with the next code from your app.',
};

export function App(): VNode {
  const [stage, setStage] = useState<Stage>({ kind: Session.isStored ? 'restoring' : 'signed-out' });
  const [message, tell] = useState<Message>();
  const place = usePlace();
  useEffect(() => {
    if (stage.kind === 'signed-in') tell(undefined);
  }, [place]);

  function moveTo(next: Stage, news?: Message): void {
    if (stage.kind === 'signed-in') stage.session.onExpired = undefined;
    if (next.kind === 'signed-in') next.session.store();
    else Session.forget();
    setStage(next);
    tell(news);
  }

  const enter = (session: Session): void => moveTo({ kind: 'signed-in', session });
  const enrolled = (account: Account, codes: readonly string[]): void => moveTo({ kind: 'enrolled', account, codes });

  function signedIn(session: Session): [bar: VNode, screen: VNode] {
    const account = { name: session.user.name, domain: session.user.domain.name };
    // After an expiry the user comes back to the same place; after a finished task, to the start.
    session.onExpired = () => moveTo({ kind: 'signed-out', account }, EXPIRED);
    const props = {
      session,
      tell,
      leave(news: Message): void {
        moveTo({ kind: 'signed-out', account }, news);
        goTo('security');
      },
      enrolled(codes: readonly string[]): void {
        enrolled(account, codes);
        goTo('security');
      },
    };
    return [<SignedInBar {...props} place={place} />, <SignedInScreen {...props} place={place} />];
  }

  function parts(): [bar: VNode, screen: VNode] {
    switch (stage.kind) {
      case 'signed-in':
        return signedIn(stage.session);
      case 'restoring': {
        const restored = (session?: Session): void =>
          session ? enter(session) : moveTo({ kind: 'signed-out' }, EXPIRED);
        return [<Brand />, <Restoring onDone={restored} />];
      }
      case 'enrolled': {
        const done = (): void => moveTo({ kind: 'signed-out', account: stage.account }, ENROLLED);
        return [<Brand />, <RecoveryCodes codes={stage.codes} account={stage.account} onDone={done} />];
      }
      case 'signed-out':
        return [<Brand />, <SignIn account={stage.account} tell={tell} onSignedIn={enter} onEnrolled={enrolled} />];
    }
  }

  const [bar, screen] = parts();
  return (
    <div class={stage.kind === 'signed-in' ? 'inside' : 'outside'}>
      <header class="bar">{bar}</header>
      <main>
        <StatusRegion message={message} />
        {screen}
      </main>
    </div>
  );
}

function Restoring({ onDone }: { onDone: (session?: Session) => void }): VNode {
  const restoring = useLoad(() => Session.restore().then(onDone));
  const progress = <Pending {...restoring} />;
  return restoring.error ? <Screen title="Your account cannot be loaded">{progress}</Screen> : progress;
}
