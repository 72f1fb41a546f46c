/**
 * Judges a repository's last first-parent commits, each against its parent, under the built-in limits.
 *
 *   npm run build && npx tsx scripts/replay/replay.ts REPOSITORY OUT.json [--commits 500] [--tip HEAD]
 *
 * The repository is only read. sample.ts prints the result.
 */
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { replay } from './judge.js';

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
writeFileSync(out, JSON.stringify(await replay(root, values.tip, count)));
