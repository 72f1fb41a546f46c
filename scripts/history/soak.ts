/**
 * Kills `record` at random moments, in a clone of a repository. After each kill the database must be whole,
 * and whenever a run gets to its end, the trend must equal that of an undisturbed one.
 *
 *     npx tsx scripts/history/soak.ts REPOSITORY [KILLS=200] [COMMITS=200] [SEED=1]
 */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { HISTORY_PATH } from '../../src/history/index.js';
import { CLI, codesize, run, seeded } from './cli.js';

const [repository = '.', kills = '200', commits = '200', seed = '1'] = process.argv.slice(2);
const clone = mkdtempSync(join(tmpdir(), 'codesize-soak-'));
const database = join(clone, HISTORY_PATH);
const random = seeded(Number(seed));

/** Returns whether it was killed before its end. */
function recordFor(timeout: number): boolean {
  const args = [CLI, 'record', `HEAD~${commits}..HEAD`];
  const options = { cwd: clone, timeout, killSignal: 'SIGKILL', encoding: 'utf8' } as const;
  const { status, signal, stderr } = spawnSync(process.execPath, args, options);
  assert.equal(stderr, '');
  assert.ok(signal === 'SIGKILL' || status === 0);
  return signal !== null;
}

function assertWhole(): void {
  assert.equal(run(clone, 'git', 'status', '--porcelain'), '');
  if (!existsSync(database)) return;
  const db = new Sqlite(database);
  assert.equal(db.pragma('integrity_check', { simple: true }), 'ok');
  assert.deepEqual(db.pragma('foreign_key_check'), []);
  db.close();
}

try {
  run(clone, 'git', 'clone', '-q', '--shared', resolve(repository), '.');
  const started = Date.now();
  const expected = codesize(clone, 'trend', '--last', commits);
  const duration = Date.now() - started;
  let [killed, compared] = [0, 0];
  while (killed < Number(kills)) {
    rmSync(database);
    for (; recordFor(Math.ceil(random() * duration * 1.2)); killed++) assertWhole();
    assert.deepEqual(codesize(clone, 'trend', '--last', commits), expected);
    compared++;
  }
  console.log(`${killed} kills left the database whole; ${compared} finished histories had the right trend`);
} finally {
  rmSync(clone, { recursive: true, force: true });
}
