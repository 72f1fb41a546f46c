import type { Completable, CompletionModel } from './model.js';

export function elvishScript({ commands, flags }: CompletionModel): string {
  const bare = { name: '', flags, words: commands.map(({ name }) => name) };
  return `# codesize completions. In ~/.config/elvish/rc.elv: eval (codesize init elvish | slurp)
use str
var commands = [
${[bare, ...commands].map(entry).join('\n')}
]
set edit:completion:arg-completer[codesize] = {|@words|
  var command = $commands['']
  if (and (> (count $words) 2) (has-key $commands $words[1])) { set command = $commands[$words[1]] }
  var offered = $command[words]
  if (has-key $command[values] $words[-2]) {
    set offered = $command[values][$words[-2]]
  } elif (str:has-prefix $words[-1] '-') {
    set offered = $command[flags]
  }
  if (> (count $offered) 0) { all $offered } else { edit:complete-filename $words[-1] }
}
`;
}

function entry({ name, flags, words }: Omit<Completable, 'description'>): string {
  const valued = flags.filter(({ takesValue }) => takesValue);
  const values = valued.map((flag) => `&${flag.name}=[${flag.values.join(' ')}]`);
  return [
    `  &'${name}'=[`,
    `    &flags=[${flags.map((flag) => flag.name).join(' ')}]`,
    `    &values=[${values.join(' ') || '&'}]`,
    `    &words=[${words.join(' ')}]`,
    '  ]',
  ].join('\n');
}
