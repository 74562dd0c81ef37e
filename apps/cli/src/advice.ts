import type { ConfigurationSource } from '@lintel/config';

const SETUP_COMMAND =
  /(?<=["`]lintel (?:db_sync(?: --\w+)?|upgrade share \w+|fernet_setup|credential_setup|credential_migrate|keys import))(?=["`])/g;

/** Without the flags of the command that failed, the one that its message advises would set up another site. */
export function withSameSources(message: string, sources: readonly ConfigurationSource[]): string {
  const flags = sources.map(({ kind, path }) => ` --config-${kind === 'file' ? 'file' : 'dir'} ${shellWord(path)}`);
  return message.replace(SETUP_COMMAND, () => flags.join(''));
}

export function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
