/**
 * Usage: npx tsx scripts/trials/year.ts REPOSITORY
 * Plays a year: `init --fit`, then each month the repository's own next commits and one `ratchet`.
 */
import assert from 'node:assert/strict';
import type { CheckResult } from '../../src/gate/finding.js';
import type { AcceptResult } from '../../src/tasks/accept.js';
import type { RatchetResult } from '../../src/tasks/ratchet.js';
import { Clone } from './clone.js';

const MONTHS = 12;
const COMMITS_PER_MONTH = 20;

/** Moves the clock of the CLI's process, so that nothing in the product exists for this trial. */
function clockAt(month: number): NodeJS.ProcessEnv {
  const now = Date.now() + month * 30 * 86_400_000;
  const code = `globalThis.Date = class extends Date { constructor(...given) { super(...(given.length ? given : [${now}])); } };`;
  return { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(code)}` };
}

function playMonth(clone: Clone, commit: string, month: number): RatchetResult {
  clone.git('checkout', '--quiet', commit);
  const { accepted } = clone.json<AcceptResult>(['accept', '--all', '--reason', `month ${month}`]);
  const result = clone.json<RatchetResult>(['ratchet'], 0, clockAt(month));
  assert.ok(clone.json<CheckResult>(['check']).ok);
  assert.equal(clone.json<RatchetResult>(['ratchet'], 0, clockAt(month)).changed, false);
  const moves = result.limits.map(({ language, key, from, to }) => `${language} ${key} ${from}→${to}`);
  console.log(`month ${month}: accepted ${accepted.length}, debt ${result.debt.debt}; ${moves.join(', ')}`);
  return result;
}

const clone = new Clone(process.argv[2]!);
try {
  const commits = clone
    .git('rev-list', '--first-parent', `-${MONTHS * COMMITS_PER_MONTH + 1}`, 'HEAD')
    .split('\n')
    .reverse();
  clone.git('checkout', '--quiet', commits[0]!);
  clone.json(['init', '--fit']);
  const months = Array.from({ length: MONTHS }, (_, at) =>
    playMonth(clone, commits[(at + 1) * COMMITS_PER_MONTH]!, at + 1),
  );
  const { targets } = months.at(-1)!;
  assert.ok(targets.length > 0, 'the repository is already within the built-in limits');
  assert.deepEqual(
    targets.filter(({ steps }) => steps > 0),
    [],
  );
  console.log(`All ${targets.length} targets reached, with check green after every step.`);
} finally {
  clone.remove();
}
