import { shellWord } from '../../support/shell.js';
import type { CompletionModel, Flag } from './model.js';

/** Works both as a file on `fpath` and through `eval`. */
export function zshScript({ commands, flags }: CompletionModel): string {
  const listed = commands.map(({ name, description }) => `    ${shellWord(`${name}:${description}`)}`);
  const branches = commands.map((command) => branch(command.name, command.flags, command.words));
  return `#compdef codesize
# codesize completions. In ~/.zshrc, after compinit: eval "$(codesize init zsh)"
_codesize() {
  local -a subcommands=(
${listed.join('\n')}
  )
  local subcommand=
  if [[ $words[2] != -* ]]; then
    if (( CURRENT == 2 )); then
      _describe command subcommands
      return
    fi
    subcommand=$words[2]
    shift words
    (( CURRENT-- ))
  fi
  case $subcommand in
${[...branches, branch('*', flags, [])].join('\n')}
  esac
}
if [[ $funcstack[1] == _codesize ]]; then _codesize "$@"; else compdef _codesize codesize; fi
`;
}

function branch(pattern: string, flags: Flag[], words: string[]): string {
  const specs = [...flags.map(flagSpec), `*:argument:${action(words)}`];
  return `    ${pattern}) _arguments -S \\\n${specs.map((spec) => `      ${shellWord(spec)}`).join(' \\\n')} ;;`;
}

function flagSpec({ name, description, takesValue, values }: Flag): string {
  const explanation = `[${description.replace(/[\\[\]:]/g, '\\$&')}]`;
  return takesValue ? `*${name}=${explanation}:value:${action(values)}` : `${name}${explanation}`;
}

function action(words: string[]): string {
  return words.length > 0 ? `(${words.join(' ')})` : '_files';
}
