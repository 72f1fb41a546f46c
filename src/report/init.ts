import type { InitResult } from '../tasks/init.js';
import { debtWords } from './check/wording.js';
import type { Paint } from './paint.js';
import { asLines, counted, figure, printable } from './words.js';

export function formatInit(result: InitResult, paint: Paint): string {
  const { files, fileDebt, worst, written, inRepository } = result;
  const width = figure(worst[0] ? Math.max(...worst.map(({ lines }) => lines)) : 0).length;
  const worstLines = worst.map(
    ({ path, line, name, lines, limit }) =>
      `  ${figure(lines).padStart(width)} lines (limit ${limit})  ${printable(name)}  ${paint('dim', printable(`${path}:${line}`))}`,
  );
  return asLines([
    `Measured ${counted(files, 'file')} and wrote ${written.filter((path) => path.endsWith('.toml')).join(' and ')}.`,
    paint(
      'bold',
      `Debt: ${debtWords(result)}${fileDebt > 0 ? `; file debt ${counted(fileDebt, 'line')}` : ''}`,
    ),
    ...(worst.length > 0 ? ['', 'The worst functions:', ...worstLines] : []),
    '',
    `Next: ${inRepository ? 'commit' : 'keep'} .codesize/ and run \`codesize check\`. It fails only on what is new or has grown.`,
  ]);
}
