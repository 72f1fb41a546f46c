/**
 * Moves, renames and edits many violations at once, and holds the CPU time of matching them against
 * that of parsing them. Matching starts from stored sketches and the new text, as a plain check does.
 *
 *   npm run build && npx tsx scripts/replay/benchmark.ts [COUNT] [SCENARIO]
 *
 * Exits 1 if a function is not followed.
 */
import { projectConfig } from '../../src/config/config.js';
import { match } from '../../src/gate/matching/match.js';
import { decodeSketch, encodeSketch } from '../../src/measure/sketch.js';
import { bodiesIn, fits, once, type Earlier, type Later } from '../../src/gate/matching/subjects.js';
import { needsFor, violationsIn } from '../../src/gate/violations.js';
import { measureFiles } from '../../src/measure/measure-files.js';
import type { Source } from '../../src/source/types.js';
import { SILENT } from '../../src/support/observer.js';
import { SCENARIOS, treeOf, type Tree } from './scenarios.js';

const LANGUAGE = 'TypeScript';
const LIMITS = projectConfig(undefined).limitsFor('a.ts', LANGUAGE);

async function timed<Result>(work: () => Result | Promise<Result>): Promise<[Result, number]> {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  return [result, Math.round((user + system) / 1000)];
}

async function parse(tree: Tree): Promise<Later[]> {
  const files = [...tree.keys()].map((path) => ({ path, language: LANGUAGE }));
  const source: Source = {
    list: async () => files,
    texts: async () => tree,
    async *read(entries) {
      for (const entry of entries) yield [entry, Buffer.from(tree.get(entry.path)!)];
    },
  };
  const measured = await measureFiles({ observer: SILENT }, source, files, () => needsFor(LIMITS));
  return measured.flatMap((file) => {
    const bodyAt = bodiesIn(tree.get(file.path)!);
    const violations = violationsIn(file.path, file, LIMITS, []).filter(({ kind }) => kind === 'function');
    return violations.map((violation) => ({ ...violation, body: bodyAt(violation) }));
  });
}

function stored({ kind, path, name, signature, sizes, body }: Later): Earlier {
  const text = encodeSketch(body());
  return { kind, path, name, signature, sizes, sketch: once(() => decodeSketch(text)) };
}

const count = Number(process.argv[2] ?? 10_000);
const chosen = Object.entries(SCENARIOS).filter(([name]) => name === (process.argv[3] ?? name));
if (!Number.isInteger(count) || count < 1 || chosen.length === 0) {
  console.error(`usage: benchmark.ts [COUNT] [${Object.keys(SCENARIOS).join('|')}]`);
  process.exit(2);
}
for (const [name, scenario] of chosen) {
  const earlier = (await parse(treeOf(scenario, count, 'before'))).map(stored);
  const tree = treeOf(scenario, count, 'after');
  const [later, parsing] = await timed(() => parse(tree));
  const [{ links }, matching] = await timed(() => match(earlier, later));
  const followed = [...links].filter(([now, { old }]) => fits(old, now)).length;
  console.log(`${name}: ${followed} of ${count} followed; parsing ${parsing} ms, matching ${matching} ms`);
  if (followed !== count) process.exitCode = 1;
}
