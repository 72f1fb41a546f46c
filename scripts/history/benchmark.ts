/**
 * Times `record` of a repository's whole history, in a clone, against `ast-grep -j1` over the same distinct
 * blobs (the TypeScript, JavaScript and Python ones), then `trend --all` against a warm `check`.
 *
 *     npx tsx scripts/history/benchmark.ts REPOSITORY [RUNS=3]
 */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import Sqlite from 'better-sqlite3';
import { readBlobs } from '../../src/git/objects.js';
import { HISTORY_PATH } from '../../src/history/index.js';
import { CLI, run } from '../support/cli.js';

const AST_GREP = fileURLToPath(new URL('../../node_modules/.bin/ast-grep', import.meta.url));
const KINDS = {
  TypeScript: 'function_declaration',
  Tsx: 'function_declaration',
  JavaScript: 'function_declaration',
  Python: 'function_definition',
};
const RULES = Object.entries(KINDS)
  .map(([language, kind]) => JSON.stringify({ id: language, language, rule: { kind, regex: '(.*\\n){40}' } }))
  .join('\n---\n');
const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const [repository = '.', runs = '3'] = process.argv.slice(2);
const scratch = fs.mkdtempSync(join(tmpdir(), 'codesize-benchmark-'));
const [clone, blobs] = [join(scratch, 'clone'), join(scratch, 'blobs')];
const database = join(clone, HISTORY_PATH);

/** The median in seconds, and what the runs wrote to stderr. */
function timed(cwd: string, [program, ...args]: string[], prepare = (): void => {}): [number, string[]] {
  const results = Array.from({ length: Number(runs) }, () => {
    prepare();
    const started = performance.now();
    const { status, stderr } = spawnSync(program!, args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
    if (status !== 0) throw new Error(`${program} exited with ${status}: ${stderr}`);
    return { seconds: (performance.now() - started) / 1000, stderr: String(stderr) };
  }).sort((left, right) => left.seconds - right.seconds);
  return [results[results.length >> 1]!.seconds, results.map(({ stderr }) => stderr)];
}

async function writeBlobs(): Promise<number> {
  const db = new Sqlite(database, { readonly: true });
  const rows = db.prepare<[], [string, string]>('SELECT blob, read_as FROM files').raw().all();
  db.close();
  const names = rows.map(([blob, readAs]) => blob + readAs.slice(readAs.lastIndexOf('.')));
  fs.mkdirSync(blobs);
  let at = 0;
  for await (const bytes of readBlobs(
    { cwd: clone, env: process.env },
    rows.map(([blob]) => blob),
  )) {
    fs.writeFileSync(join(blobs, names[at++]!), bytes!);
  }
  return at;
}

function compare(name: string, own: number, peerName: string, peer: number): void {
  console.log(
    `${name} ${own.toFixed(2)} s, ${peerName} ${peer.toFixed(2)} s: ratio ${(own / peer).toFixed(2)}`,
  );
}

try {
  run(scratch, 'git', 'clone', '-q', '--shared', resolve(repository), clone);
  const forget = (): void => fs.rmSync(database, { force: true });
  const [record, peaks] = timed(clone, [process.execPath, '--import', PRINT_PEAK, CLI, 'record'], forget);
  const peak = Math.max(...peaks.map((text) => Number(text.trim().split('\n').at(-1)))) * 1024;
  const sizes = `peak memory ${Math.round(peak / 1e6)} MB, database ${Math.round(fs.statSync(database).size / 1e6)} MB`;
  console.log(`${await writeBlobs()} blobs; ${sizes}`);
  const [astGrep] = timed(blobs, [AST_GREP, 'scan', '-j1', '--report-style=short', '--inline-rules', RULES]);
  compare('record', record, 'ast-grep -j1', astGrep);
  if (!fs.existsSync(join(clone, '.codesize/baseline.toml'))) run(clone, process.execPath, CLI, 'init');
  run(clone, process.execPath, CLI, 'check');
  const [trend] = timed(clone, [process.execPath, CLI, 'trend', '--all']);
  compare('trend --all', trend, 'warm check', timed(clone, [process.execPath, CLI, 'check'])[0]);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
