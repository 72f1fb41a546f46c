// Compares `trace` with c8, function by function: npx tsx scripts/retire/against-c8.ts PACKAGE COMMAND…
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TracedRow, TraceResult } from '../../src/tasks/trace.js';
import { builtFile } from '../../src/support/package-files.js';
import { codesize, output } from '../support/cli.js';

const [root = '.', ...command] = process.argv.slice(2);

/** Whether each line ran, by path. Read here afresh, so that a fault in our own reader cannot hide. */
function linesByC8(): Map<string, Map<number, boolean>> {
  const folder = mkdtempSync(join(tmpdir(), 'codesize-c8-'));
  const options = [
    '--reporter=lcovonly',
    `--reports-dir=${folder}`,
    '--exclude=node_modules',
    '--exclude-after-remap',
  ];
  output(root, process.execPath, [builtFile('../node_modules/c8/bin/c8.js'), ...options, ...command]);
  const records = readFileSync(join(folder, 'lcov.info'), 'utf8').split('SF:').slice(1);
  rmSync(folder, { recursive: true });
  return new Map(
    records.map((record) => [
      record.slice(0, record.indexOf('\n')),
      new Map(
        [...record.matchAll(/^DA:(\d+),(\d+)/gm)].map(([, line, count]) => [Number(line), count !== '0']),
      ),
    ]),
  );
}

function verdict(row: TracedRow, lines: Map<number, boolean> | undefined): string {
  if (!lines) return row.coverage === null ? 'unknown to both' : 'DIFFERENT: unknown to c8';
  if (!row.missed) return 'DIFFERENT: unknown to trace';
  const numbers = Array.from({ length: row.lines }, (_, offset) => row.line + offset);
  const isMissed = (number: number): boolean =>
    row.missed!.some(({ line, endLine }) => line <= number && number <= endLine);
  const disputed = numbers.filter((number) => lines.get(number) === isMissed(number));
  if (disputed.length === 0) return 'same lines';
  if (!row.called && disputed.every((number) => number === row.line || number === row.endLine))
    return 'never called, and c8 counts the line that defines it';
  console.log(
    `${row.path}:${row.line} ${row.name}: ${disputed.map((n) => `${n}${isMissed(n) ? '-' : '+'}`).join(' ')}`,
  );
  return 'DIFFERENT: lines (+ ran only for trace, - only for c8)';
}

const reference = linesByC8();
const tally: Record<string, number> = {};
for (const row of codesize<TraceResult>(root, 'trace', '--', ...command).functions) {
  const key = verdict(row, reference.get(row.path));
  tally[key] = (tally[key] ?? 0) + 1;
}
console.log(tally);
