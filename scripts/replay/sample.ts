/**
 * Prints what replay.ts found: counts, suspected misses, and seeded samples to read.
 *
 *   npx tsx scripts/replay/sample.ts OUT.json... [--seed 1] [--size 100] [--lines 12] [--show LIST]...
 *
 * The lists are `failures`, `matches` and `doubts`. Exits 1 if a miss is suspected.
 */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { compareText } from '../../src/support/collections.js';
import { evidenceFor, type Case } from './evidence.js';
import { labelOf, type Replay } from './record.js';

const LISTS: Record<string, (item: Case) => boolean> = {
  failures: ({ now }) => now.fails,
  matches: ({ now }) => now.status === 'moved' || now.status === 'split',
  // A missed move would look like this: something is new while something else retired.
  doubts: ({ now, verdict: { before, after } }) =>
    now.status === 'new' &&
    before.some((old, at) => old.kind === now.kind && after.every(({ from }) => from !== at)),
};

function casesIn({ root, verdicts }: Replay): Case[] {
  return verdicts.flatMap((verdict) => verdict.after.map((now) => ({ root, verdict, now })));
}

function countsOf(replay: Replay): Record<string, string | number> {
  const { tip, verdicts } = replay;
  const cases = casesIn(replay);
  return {
    tip: tip.slice(0, 9),
    commits: verdicts.length,
    failing: verdicts.filter(({ after }) => after.some(({ fails }) => fails)).length,
    ...Object.fromEntries(Object.entries(LISTS).map(([list, holds]) => [list, cases.filter(holds).length])),
    suspects: verdicts.flatMap(({ suspects }) => suspects).length,
  };
}

function shuffled(cases: Case[], seed: string): Case[] {
  const lotOf = ({ verdict, now }: Case): string =>
    createHash('sha1')
      .update(`${seed} ${verdict.commit} ${labelOf(now)}`)
      .digest('hex');
  return cases
    .map((item) => ({ item, lot: lotOf(item) }))
    .sort((left, right) => compareText(left.lot, right.lot))
    .map(({ item }) => item);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    size: { type: 'string', default: '100' },
    lines: { type: 'string', default: '12' },
    show: { type: 'string', multiple: true, default: ['failures', 'matches'] },
  },
});
if (positionals.length === 0 || values.show.some((list) => !Object.hasOwn(LISTS, list))) {
  console.error(
    'usage: sample.ts OUT.json... [--seed 1] [--size 100] [--lines 12] [--show failures|matches|doubts]...',
  );
  process.exit(2);
}
const replays = positionals.map((path) => JSON.parse(readFileSync(path, 'utf8')) as Replay);
console.table(Object.fromEntries(replays.map((replay) => [basename(replay.root), countsOf(replay)])));
for (const { root, verdicts } of replays) {
  for (const { commit, suspects } of verdicts) {
    for (const suspect of suspects)
      console.log(`suspect: ${basename(root)} ${commit.slice(0, 9)} ${suspect}`);
    if (suspects.length > 0) process.exitCode = 1;
  }
}
for (const list of values.show) {
  const all = replays.flatMap(casesIn).filter(LISTS[list]!);
  const sample = shuffled(all, values.seed).slice(0, Number(values.size));
  console.log(`\n# ${sample.length} of ${all.length} ${list}`);
  for (const [at, item] of sample.entries()) {
    console.log(`${at + 1}. ${basename(item.root)} ${evidenceFor(item, Number(values.lines)).join('\n  ')}`);
  }
}
