import type { CompletionModel, Flag } from './model.js';

/** Works in bash 3.2, and without the bash-completion package. */
export function bashScript({ commands, flags }: CompletionModel): string {
  const names = commands.map(({ name }) => name);
  const branches = commands.map((command) => branch(command.name, command.flags, command.words));
  return `# codesize completions. In ~/.bashrc: eval "$(codesize init bash)"
_codesize() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} command= words=
  # Bash splits --flag=value into three words.
  [[ $current == = ]] && current=
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
  ((COMP_CWORD > 1)) && command=\${COMP_WORDS[1]}
  case $command in
${[...branches, branch('*', flags, names)].join('\n')}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _codesize codesize
`;
}

function branch(pattern: string, flags: Flag[], words: string[]): string {
  const valued = flags.filter(({ takesValue }) => takesValue);
  const names = flags.map(({ name }) => name).join(' ');
  return [
    `    ${pattern})`,
    '      case $previous in',
    ...valued.map(({ name, values }) => `        ${name}) words='${values.join(' ')}' ;;`),
    `        *) [[ $current == -* ]] && words='${names}' || words='${words.join(' ')}' ;;`,
    '      esac ;;',
  ].join('\n');
}
