import * as v from 'valibot';
import { hitsFor, type LineHits } from '../line-hits.js';
import type { CoverageFormat, CoverageReport } from './format.js';

export const istanbul: CoverageFormat = { name: 'Istanbul JSON', opening: /^\{/, parse };

const Place = v.object({ start: v.object({ line: v.nullish(v.number()) }) });
const Counts = v.record(v.string(), v.nullable(v.number()));
const FileCoverage = v.object({
  statementMap: v.record(v.string(), Place),
  s: Counts,
  fnMap: v.optional(
    v.record(v.string(), v.object({ name: v.nullish(v.string()), decl: v.optional(Place), loc: Place })),
    {},
  ),
  f: v.optional(Counts, {}),
});

function parse(text: string): CoverageReport {
  const files = new Map<string, LineHits>();
  for (const [path, entry] of Object.entries(JSON.parse(text) as Record<string, { data?: unknown } | null>)) {
    const parsed = v.safeParse(FileCoverage, entry?.data ?? entry);
    if (!parsed.success)
      throw new Error(`"${path}" has no statement counts, as each file in coverage-final.json has`);
    const { statementMap, s, fnMap, f } = parsed.output;
    const hits = hitsFor(files, path);
    for (const [id, { start }] of Object.entries(statementMap))
      if (start.line) hits.markLine(start.line, Boolean(s[id]));
    for (const [id, { name, loc, decl = loc }] of Object.entries(fnMap))
      if (decl.start.line) hits.markFunction(decl.start.line, Boolean(f[id]), name ?? id);
  }
  return { files };
}
