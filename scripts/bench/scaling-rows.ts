/** Generated code, at a usual size and at ten times that. */
import { join } from 'node:path';
import { ours } from './contenders.js';
import { bound, compared, type Row } from './row.js';
import { race, type Contender } from './timing.js';
import { prepared, writeFiles } from './trees.js';

interface Shape {
  files: number;
  /** Functions in each file. */
  functions: number;
  /** Blocks within each other in each function. */
  depth: number;
}

function fileOf({ functions, depth }: Shape, seed: number): string {
  const opening = `if (items.length > ${seed} && total < limit) {\ntotal += weigh(items[0], { limit });\n`;
  const body = `let total = 0;\n${opening.repeat(depth)}${'}\n'.repeat(depth)}return total;\n`;
  const one = (_: unknown, at: number): string =>
    `function sum${at}(items: Item[], limit: number) {\n${body}}\n`;
  return Array.from({ length: functions }, one).join('');
}

async function contender(scratch: string, shape: Shape, args: string[]): Promise<Contender> {
  const folder = join(scratch, `shape-${Object.values(shape).join('-')}`);
  const file = (_: unknown, at: number): [string, string] => [`${at % 100}/${at}.ts`, fileOf(shape, at)];
  await prepared(folder, () => writeFiles(folder, Array.from({ length: shape.files }, file)));
  return { ...ours(folder, ...args, '--root', '.'), slow: true };
}

/** Ten times the input may take ten times as long, and `mostMemory` times the memory. */
function tenfold(key: keyof Shape, usual: Shape, args: string[], mostMemory: number): Row {
  const label = (shape: Shape): string =>
    `${shape[key].toLocaleString('en-US')} ${{ files: 'files', functions: 'functions a file', depth: 'levels deep' }[key]}`;
  return async ({ scratch, rounds }) => {
    const tenfolded = { ...usual, [key]: usual[key] * 10 };
    const field = [await contender(scratch, tenfolded, args), await contender(scratch, usual, args)] as const;
    const [large, small] = race(field, rounds);
    const memory = `memory ${bound(large.megabytes / small.megabytes, mostMemory, '×')}`;
    return [
      compared(`\`${args[0]}\`, ${label(tenfolded)}`, large, { ...small, name: label(usual) }, 10, memory),
    ];
  };
}

const EVERY_METRIC = ['functions', '--top', '1'];

export const SCALING_ROWS: Record<string, Row> = {
  files: tenfold('files', { files: 1000, functions: 10, depth: 3 }, ['scan', '--stdout'], 1.5),
  size: tenfold('functions', { files: 20, functions: 100, depth: 2 }, EVERY_METRIC, 10),
  nesting: tenfold('depth', { files: 20, functions: 10, depth: 20 }, EVERY_METRIC, 10),
};
