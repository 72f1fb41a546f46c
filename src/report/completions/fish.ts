import { asLines } from '../words.js';
import type { Completable, CompletionModel, Flag } from './model.js';

const PREAMBLE = `# codesize completions. In ~/.config/fish/config.fish: codesize init fish | source
function __codesize_in
    set -l words (commandline -opc)
    set -l first (string match -v -- '-*' "$words[2]")
    test "$first" = "$argv[1]"
end
complete -c codesize -e`;

export function fishScript({ commands, flags }: CompletionModel): string {
  const first = `complete -c codesize -n 'test (count (commandline -opc)) = 1' -f`;
  return asLines([
    PREAMBLE,
    ...commands.map(({ name, description }) => `${first} -a ${name} -d ${quoted(description)}`),
    ...rules({ name: '', flags, words: [] }),
    ...commands.flatMap(rules),
  ]);
}

function rules({ name, flags, words }: Omit<Completable, 'description'>): string[] {
  const specs = flags.map(flagSpec);
  if (words.length > 0) specs.push(`-f -a ${quoted(words.join(' '))}`);
  return specs.map((spec) => `complete -c codesize -n '__codesize_in ${name}' ${spec}`);
}

function flagSpec({ name, description, takesValue, values }: Flag): string {
  const flag = name.startsWith('--') ? `-l ${name.slice(2)}` : `-s ${name.slice(1)}`;
  const value = values.length > 0 ? ` -x -a ${quoted(values.join(' '))}` : ' -r';
  return `${flag}${takesValue ? value : ''} -d ${quoted(description)}`;
}

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}
