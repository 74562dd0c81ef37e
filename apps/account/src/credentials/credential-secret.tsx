import type { VNode } from 'preact';
import type { NewCredential } from '../api/credentials';
import { API_URL } from '../api/http';
import { PLACES } from '../navigation';
import { useLeaveWarning } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { Screen } from '../ui/screen';
import { CopyableValue, DownloadButton } from '../ui/take-away';
import { CLOUD_NAME, cloudsYaml } from './clouds-yaml';

export interface Created {
  readonly credential: NewCredential;
  readonly regions: readonly string[];
}

export function CredentialSecret({ credential: { id, name, secret }, regions }: Created): VNode {
  useLeaveWarning();
  const file = cloudsYaml({ authUrl: API_URL, id, secret, regions });
  return (
    <Screen
      title="Save your credential"
      lead={
        <>
          “<bdi>{name}</bdi>” is ready to use.
        </>
      }
    >
      <Notice tone="warning">
        The secret is shown only now. Download the file or copy the secret before you leave.
      </Notice>
      <CopyableValue label="ID" text={id} />
      <CopyableValue label="Secret" text={secret} />
      <p class="hint">
        Put the file in <code>~/.config/openstack/</code> and set <code>OS_CLOUD={CLOUD_NAME}</code>.
      </p>
      <div class="buttons">
        <DownloadButton primary label="Download clouds.yaml" fileName="clouds.yaml" text={file} />
        <a class="button" href={PLACES.credentials}>
          Done
        </a>
      </div>
    </Screen>
  );
}
