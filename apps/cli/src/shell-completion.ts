import type { Command } from 'commander';

export const SHELLS = ['bash', 'zsh'];

/** A script that completes commands and flags, and else the names of files. */
export function completionScript(program: Command, shell: string): string {
  const wordsOf = (command: Command): string[] => [
    ...command.commands.map((inner) => inner.name()),
    ...command.options.flatMap(({ long, hidden }) => (long && !hidden ? long : [])),
  ];
  const cases = (command: Command, pattern: string): string[] => [
    ...command.commands.flatMap((inner) =>
      cases(inner, `${pattern}" ${inner.name()}"${inner.commands.length > 0 ? '' : '" "*'}`),
    ),
    `    ${pattern}${command.commands.length > 0 ? '*' : ''}) choices='${wordsOf(command).join(' ')}' ;;`,
  ];
  return [
    ...(shell === 'zsh' ? ['autoload -U +X bashcompinit && bashcompinit'] : []),
    '_lintel() {',
    '  local choices',
    '  case "$COMP_LINE" in',
    ...cases(program, '*'),
    '  esac',
    '  COMPREPLY=($(compgen -W "$choices" -- "${COMP_WORDS[COMP_CWORD]}"))',
    '}',
    'complete -o default -F _lintel lintel',
  ].join('\n');
}
