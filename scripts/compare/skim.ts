/**
 * Usage: npx tsx scripts/compare/skim.ts FOLDER...
 * Measures every JavaScript and TypeScript file with its short blocks skipped and whole, and lists differences.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { languageOfExtension } from '../../src/languages/index.js';
import { analyze } from '../../src/measure/analysis/analyze.js';
import { functionNodes } from '../../src/measure/analysis/functions.js';
import { withSkimmedTree } from '../../src/measure/analysis/skim.js';
import { decode } from '../../src/source/decode.js';

const LIMITS = [3, 40];
const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;

const counts = { files: 0, same: 0, 'not skimmed': 0, different: 0, 'different, with a syntax error': 0 };

async function compare(path: string, text: string): Promise<void> {
  const language = languageOfExtension(extname(path).slice(1))!.name;
  const whole = await analyze(language, path, text, { longerThan: 0, metrics: [] });
  counts.files++;
  for (const longerThan of LIMITS) {
    const skimmed = await withSkimmedTree(language, path, text, longerThan, (tree, grammar) =>
      functionNodes(tree, grammar, { needs: { longerThan, metrics: [] } }).map(({ measured }) => measured),
    );
    const expected = whole.functions.filter(({ lines }) => lines > longerThan);
    if (!skimmed) counts['not skimmed']++;
    else if (isDeepStrictEqual(skimmed, expected)) counts.same++;
    else {
      counts[whole.errorLine === undefined ? 'different' : 'different, with a syntax error']++;
      console.log(`${path} differs at ${longerThan} lines`);
    }
  }
}

const seen = new Set<string>();
for (const folder of process.argv.slice(2)) {
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    const text = entry.isFile() && SOURCE.test(path) ? decode(readFileSync(path)) : undefined;
    if (text === undefined || seen.has(text) || text.split('\n').length <= LIMITS.at(-1)!) continue;
    seen.add(text);
    await compare(path, text);
  }
}
console.table(counts);
