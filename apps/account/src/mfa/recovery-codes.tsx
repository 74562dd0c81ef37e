import type { VNode } from 'preact';
import type { Account } from '../api/login';
import { useLeaveWarning } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { Screen } from '../ui/screen';
import { CopyButton, DownloadButton } from '../ui/take-away';

interface Props {
  readonly codes: readonly string[];
  readonly account: Account;
  readonly onDone: () => void;
}

export function RecoveryCodes({ codes, account, onDone }: Props): VNode {
  useLeaveWarning();
  const lines = codes.join('\n');
  const file = `Recovery codes for ${account.name} (${account.domain}) at ${location.host}\nEach works once.\n\n${lines}\n`;

  return (
    <Screen
      title="Save your recovery codes"
      lead="If you lose your phone, each of these takes the place of a code, once."
    >
      <Notice tone="warning">They are shown only now. Keep them somewhere safe, away from your phone.</Notice>
      <ul class="codes" aria-label="Recovery codes">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div class="buttons even">
        <CopyButton text={lines} what="the codes" />
        <DownloadButton label="Download" fileName="recovery-codes.txt" text={file} />
      </div>
      <button type="button" class="primary" onClick={onDone}>
        I have saved them
      </button>
    </Screen>
  );
}
