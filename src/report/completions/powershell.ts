import type { Completable, CompletionModel } from './model.js';

/** When the completer offers nothing, PowerShell offers file names. */
export function powershellScript({ commands, flags }: CompletionModel): string {
  const bare = { name: '', flags, words: commands.map(({ name }) => name) };
  return `# codesize completions. In $PROFILE: codesize init powershell | Out-String | Invoke-Expression
Register-ArgumentCompleter -Native -CommandName codesize -ScriptBlock {
  param($wordToComplete, $commandAst, $cursorPosition)
  $commands = @{
${[bare, ...commands].map(entry).join('\n')}
  }
  $before = @($commandAst.CommandElements |
    Where-Object { $_.Extent.EndOffset -lt $cursorPosition } |
    ForEach-Object { $_.Extent.Text })
  $command = $commands['']
  if ($before.Count -gt 1 -and $commands.ContainsKey($before[1])) { $command = $commands[$before[1]] }
  $offered = $command['words']
  if ($command['values'].ContainsKey($before[-1])) {
    $offered = $command['values'][$before[-1]]
  } elseif ($wordToComplete.StartsWith('-')) {
    $offered = $command['flags']
  }
  $offered | Where-Object { $_.StartsWith($wordToComplete) } | ForEach-Object {
    [System.Management.Automation.CompletionResult]::new($_, $_, 'ParameterValue', $_)
  }
}
`;
}

function entry({ name, flags, words }: Omit<Completable, 'description'>): string {
  const valued = flags.filter(({ takesValue }) => takesValue);
  return [
    `    '${name}' = @{`,
    `      flags = ${list(flags.map((flag) => flag.name))}`,
    `      values = @{ ${valued.map((flag) => `'${flag.name}' = ${list(flag.values)}`).join('; ')} }`,
    `      words = ${list(words)}`,
    '    }',
  ].join('\n');
}

function list(words: string[]): string {
  return `@(${words.map((word) => `'${word}'`).join(', ')})`;
}
