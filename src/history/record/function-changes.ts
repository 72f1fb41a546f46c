import { followFunctions, type FileVersion, type Lineage, type Located } from '../../gate/follow.js';
import type { MeasuredFunction } from '../../measure/types.js';
import type { SourceFile } from '../../source/types.js';
import { groupBy } from '../../support/collections.js';
import type { FunctionChangeRecord } from '../store/commits.js';
import type { Placement, StoredFunction } from '../store/functions.js';
import { statusOf, withRemovals } from '../versions.js';

/** The functions of one version of a file that the other version does not hold word for word. */
export interface Remainder {
  file: SourceFile;
  functions: (StoredFunction & MeasuredFunction)[];
}

/** What is left to match in one commit. */
export interface Unmatched {
  before: Remainder[];
  after: Remainder[];
}

/** Drops the functions that both versions hold. Of identical twins, those on the same line pair first. */
export function withoutCommon(before: Placement[], after: Placement[]): [Placement[], Placement[]] {
  const waiting = groupBy(before, ([id]) => id);
  const arrived: Placement[] = [];
  for (const [id, twins] of groupBy(after, ([id]) => id)) {
    const earlier = waiting.get(id) ?? [];
    if (earlier.length === twins.length) {
      waiting.delete(id);
      continue;
    }
    const common = Math.min(earlier.length, twins.length);
    for (const placement of surplus(twins, earlier, common)) arrived.push(placement);
    waiting.set(id, surplus(earlier, twins, common));
  }
  const left = new Set([...waiting.values()].flat());
  const came = new Set(arrived);
  return [
    before.filter((placement) => left.has(placement)),
    after.filter((placement) => came.has(placement)),
  ];
}

function surplus(own: Placement[], others: Placement[], common: number): Placement[] {
  const lines = new Set(others.map(([, line]) => line));
  return own
    .toSorted(([, left], [, right]) => Number(lines.has(right)) - Number(lines.has(left)))
    .slice(common);
}

/** Whether the match depends on the texts. Mostly it does not: a commit edits functions in place. */
export function needsTexts({ before, after }: Unmatched): boolean {
  return before.length > 0 && after.length > 0 && !isOneEdit({ before, after });
}

function isOneEdit({ before, after }: Unmatched): boolean {
  const [old, now] = [before, after].map((side) => side.flatMap(located));
  if (old!.length !== 1 || now!.length !== 1) return false;
  return old![0]!.path === now![0]!.path && old![0]!.fn.name === now![0]!.fn.name;
}

function located({ file, functions }: Remainder): Located[] {
  return functions.map((fn) => ({ path: file.path, fn }));
}

/** `texts` is by blob, and is read only if `needsTexts`. */
export function matchFunctions(unmatched: Unmatched, texts: Map<string, string>): FunctionChangeRecord[] {
  const [before, after] = [unmatched.before.flatMap(located), unmatched.after.flatMap(located)];
  const versions = (side: Remainder[]): FileVersion[] =>
    side.map(({ file, functions }) => ({ path: file.path, text: texts.get(file.blob!)!, functions }));
  let lineages: Lineage[];
  if (needsTexts(unmatched))
    lineages = followFunctions(versions(unmatched.before), versions(unmatched.after));
  else if (before[0] && after[0]) lineages = [{ how: 'same', before: before[0], after: after[0] }];
  else lineages = after.map((side) => ({ how: 'added', after: side }));
  return withRemovals(lineages, before).map(asRecord);
}

function asRecord({ how, before, after }: Lineage): FunctionChangeRecord {
  const side = (found: Located | undefined): FunctionChangeRecord['after'] =>
    found && {
      path: found.path,
      placement: [(found.fn as Remainder['functions'][number]).id, found.fn.line],
    };
  return { status: statusOf(how), before: side(before), after: side(after) };
}
