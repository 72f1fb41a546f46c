import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { readBlobs } from '../../src/git/objects.js';
import { HISTORY_PATH } from '../../src/history/index.js';
import { astGrep, ours } from './contenders.js';
import { bound, compared, type Row, type Setting } from './row.js';
import { race } from './timing.js';
import { codesize, git, prepared } from './trees.js';

async function recordedClone({ repository, scratch }: Setting): Promise<string> {
  const folder = join(scratch, 'clone');
  await prepared(folder, () => {
    git(scratch, 'clone', '-q', '--shared', repository, folder);
    rmSync(join(folder, '.codesize'), { recursive: true, force: true });
    codesize(folder, 'init');
  });
  codesize(folder, 'record');
  return folder;
}

/** One file for each distinct blob that `record` measured. */
async function writeBlobs(clone: string, folder: string): Promise<void> {
  const database = new Sqlite(join(clone, HISTORY_PATH), { readonly: true });
  const rows = database.prepare<[], [string, string]>('SELECT blob, read_as FROM files').raw().all();
  database.close();
  const blobs = rows.map(([blob]) => blob);
  let at = 0;
  for await (const bytes of readBlobs({ cwd: clone, env: process.env }, blobs)) {
    const [blob, readAs] = rows[at++]!;
    writeFileSync(join(folder, blob + readAs.slice(readAs.lastIndexOf('.'))), bytes!);
  }
}

const record: Row = async (setting) => {
  const clone = await recordedClone(setting);
  const [database, blobs] = [join(clone, HISTORY_PATH), join(setting.scratch, 'blobs')];
  await prepared(blobs, () => writeBlobs(clone, blobs));
  const afresh = { ...ours(clone, 'record', '--no-cache'), reset: () => rmSync(database), slow: true };
  const [own, native] = race([afresh, { ...astGrep(blobs), slow: true }], setting.rounds);
  const stored = Math.ceil(statSync(database).size / 1e6);
  const sizes = [bound(own.megabytes, 400, ' MB'), `database of ${stored} MB ${bound(stored, 100, ' MB')}`];
  return [compared('`record`, whole history', own, native, 1, ...sizes)];
};

function reading(...args: string[]): Row {
  return async (setting) => {
    const clone = await recordedClone(setting);
    // Until the index is refreshed, git takes every file of a new clone for possibly edited.
    git(clone, 'status');
    const field = [ours(clone, ...args), { ...ours(clone, 'check'), name: 'a warm `check`' }] as const;
    return [compared(`\`${args.join(' ')}\`, once recorded`, ...race(field, setting.rounds), 5)];
  };
}

export const HISTORY_ROWS: Record<string, Row> = {
  record,
  trend: reading('trend', '--all'),
  hotspots: reading('hotspots'),
};
