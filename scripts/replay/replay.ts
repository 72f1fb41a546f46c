/**
 * Judges a repository's last first-parent commits, each against its parent, under the built-in limits.
 *
 *   npm run build && npx tsx scripts/replay/replay.ts REPOSITORY OUT.json [--commits 500] [--tip HEAD]
 *
 * The repository is only read: the cache is kept beside OUT.json. sample.ts prints the result.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { builtFile } from '../../src/support/package-files.js';

/** Only built code has a cache. Measuring gets a chunk of its own, so a change to matching keeps it. */
async function builtJudge(): Promise<typeof import('./judge.js')> {
  const outdir = builtFile('replay');
  await build({
    absWorkingDir: builtFile('..'),
    entryPoints: { judge: 'scripts/replay/judge.ts', measure: 'src/measure/measure-files.ts' },
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  return import(pathToFileURL(join(outdir, 'judge.js')).href);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { commits: { type: 'string', default: '500' }, tip: { type: 'string', default: 'HEAD' } },
});
const [root, out] = positionals;
const count = Number(values.commits);
if (root === undefined || out === undefined || !Number.isInteger(count) || count < 1) {
  console.error('usage: replay.ts REPOSITORY OUT.json [--commits 500] [--tip HEAD]');
  process.exit(2);
}
const { replay } = await builtJudge();
writeFileSync(out, JSON.stringify(await replay(root, values.tip, count, `${out}.cache`)));
