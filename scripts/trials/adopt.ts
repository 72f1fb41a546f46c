/**
 * Usage: npx tsx scripts/trials/adopt.ts REPOSITORY...
 * Adopts the gate in a clone of each, then grows, shrinks, ratchets and regrows its worst function.
 */
import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { BASELINE_PATH } from '../../src/config/config.js';
import type { CheckResult } from '../../src/gate/finding.js';
import type { FunctionsResult } from '../../src/tasks/functions.js';
import type { InitResult } from '../../src/tasks/init.js';
import { Clone } from './clone.js';

function exercise(clone: Clone, { path, name, line, lines }: InitResult['worst'][number]): void {
  const original = clone.read(path).split('\n');
  const failing = (status: number): string[] =>
    clone
      .json<CheckResult>(['check'], status)
      .findings.flatMap((finding) => (finding.fails ? [finding.name] : []));
  const blank = original.findIndex((text, at) => at >= line && at < line + lines - 1 && text.trim() === '');
  assert.notEqual(blank, -1, `${name} has no blank line to take out`);
  clone.write(path, original.toSpliced(blank, 0, '').join('\n'));
  assert.ok(failing(1).includes(name));
  clone.write(path, original.toSpliced(blank, 1).join('\n'));
  assert.deepEqual(failing(0), []);
  clone.json(['ratchet']);
  clone.write(path, original.join('\n'));
  assert.ok(failing(1).includes(name));
}

function trial(origin: string): string {
  const [clone, twin] = [new Clone(origin), new Clone(origin)];
  try {
    const { files, violations, debt, worst } = clone.json<InitResult>(['init']);
    twin.json(['init']);
    assert.equal(twin.read(BASELINE_PATH), clone.read(BASELINE_PATH));
    const started = performance.now();
    assert.deepEqual(clone.json<CheckResult>(['check', '--no-cache']).findings, []);
    const seconds = ((performance.now() - started) / 1000).toFixed(2);
    const { functions } = clone.json<FunctionsResult>(['functions']);
    exercise(clone, worst[0]!);
    return `| ${[basename(origin), files, functions.length, violations, debt, seconds].join(' | ')} |`;
  } finally {
    clone.remove();
    twin.remove();
  }
}

console.log(
  '| Repository | Files | Functions | Violations | Debt | Check, no cache (s) |\n|---|--:|--:|--:|--:|--:|',
);
for (const origin of process.argv.slice(2)) console.log(trial(origin));
