/**
 * Usage: npx tsx scripts/trials/soak.ts REPOSITORY [KILLS]
 * Kills init, accept, ratchet and record at random moments. Every file must then be whole, old or new,
 * and running the command again must end as if nothing had happened.
 */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { BASELINE_PATH, CONFIG_PATH, PROJECT_FOLDER } from '../../src/config/config.js';
import { HISTORY_PATH } from '../../src/history/index.js';
import { CLI } from '../support/cli.js';
import { Clone } from './clone.js';

interface Scenario {
  args: string[];
  prepare(): void;
  /** What must come out the same, killed or not. */
  outcome(): unknown;
}

const clone = new Clone(process.argv[2]!);
const stored = (): (string | undefined)[] =>
  [CONFIG_PATH, BASELINE_PATH].map((path) =>
    existsSync(join(clone.root, path)) ? clone.read(path) : undefined,
  );

function scenarios(): Scenario[] {
  clone.json(['init']);
  const [config = '', baseline = ''] = stored();
  const restore = (text: string) => (): void => {
    clone.write(CONFIG_PATH, config);
    clone.write(BASELINE_PATH, text);
  };
  const forget = (): void => ['', '-journal'].forEach((end) => clone.remove(`${HISTORY_PATH}${end}`));
  return [
    { args: ['init'], prepare: () => clone.remove(PROJECT_FOLDER), outcome: stored },
    {
      args: ['accept', '--all', '--reason', 'soak'],
      prepare: restore(baseline.replace(/.*name = .*\n/, '')),
      outcome: stored,
    },
    { args: ['ratchet', '--to', 'function=20'], prepare: restore(baseline), outcome: stored },
    {
      args: ['record', 'HEAD~40..HEAD'],
      prepare: forget,
      outcome: () => clone.json(['trend', '--last', '40']),
    },
  ];
}

function assertDatabaseWhole(): void {
  const path = join(clone.root, HISTORY_PATH);
  if (!existsSync(path)) return;
  const database = new Sqlite(path);
  assert.equal(database.pragma('integrity_check', { simple: true }), 'ok');
  assert.deepEqual(database.pragma('foreign_key_check'), []);
  database.close();
}

function soak({ args, prepare, outcome }: Scenario, kills: number): void {
  prepare();
  const before = stored();
  const started = performance.now();
  clone.json(args);
  let span = performance.now() - started;
  const [after, expected] = [stored(), outcome()];
  for (let killed = 0; killed < kills;) {
    prepare();
    // Writing comes last, so late moments are drawn more often.
    const timeout = Math.ceil(span * Math.sqrt(Math.random()));
    const { signal } = spawnSync(process.execPath, [CLI, ...args], {
      cwd: clone.root,
      timeout,
      killSignal: 'SIGKILL',
    });
    span *= signal ? 1.03 : 0.9;
    if (signal) killed++;
    stored().forEach((text, at) =>
      assert.ok(text === before[at] || text === after[at], `torn after ${timeout} ms`),
    );
    assertDatabaseWhole();
    const { status, stderr } = clone.run(args);
    assert.ok((status === 0 && stderr === '') || stderr.includes('already exists'), stderr);
    assert.deepEqual(outcome(), expected);
  }
  console.log(`${args[0]}: killed ${kills} times, nothing torn or lost`);
}

try {
  const all = scenarios();
  for (const scenario of all) soak(scenario, Math.ceil(Number(process.argv[3] ?? 200) / all.length));
} finally {
  clone.remove();
}
