import { followFunctions, type FileVersion, type Lineage, type Located } from '../../gate/follow.js';
import type { MeasuredFunction } from '../../measure/types.js';
import type { SourceFile } from '../../source/types.js';
import type { FunctionChangeRecord } from '../store/commits.js';
import type { StoredFunction } from '../store/functions.js';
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

/** Comparing each with each is only quicker than reading the texts while there are few. */
const MOST_PLAIN_EDITS = 50;

/**
 * The changes, where they need no look at the texts. That is most commits: functions only came, only
 * went, or were edited in place, with none shorter if others came, which could have been cut out of it.
 */
export function plainChanges(unmatched: Unmatched): FunctionChangeRecord[] | undefined {
  const [before, after] = [unmatched.before.flatMap(located), unmatched.after.flatMap(located)];
  if (after.length === 0) return withRemovals([], before).map(asRecord);
  if (before.length > MOST_PLAIN_EDITS) return undefined;
  const origins = new Map<Located, Located>();
  for (const old of before) {
    const heir = plainHeir(old, before, after);
    if (!heir || (after.length > before.length && heir.fn.lines < old.fn.lines)) return undefined;
    origins.set(heir, old);
  }
  return after.map((now) =>
    asRecord({ how: origins.has(now) ? 'same' : 'added', before: origins.get(now), after: now }),
  );
}

/** The one function of the same path and name, unless sizes hint that names were traded. */
function plainHeir(old: Located, before: Located[], after: Located[]): Located | undefined {
  const isNamesake = ({ path, fn }: Located): boolean => fn.name === old.fn.name && path === old.path;
  const [heir, ...rivals] = after.filter(isNamesake);
  if (!heir || rivals.length > 0 || before.filter(isNamesake).length > 1) return undefined;
  const apart = (left: Located, right: Located): number => Math.abs(left.fn.tokens! - right.fn.tokens!);
  const isNearest = (one: Located, to: Located, all: Located[]): boolean =>
    all.every((other) => other === one || apart(other, to) > apart(one, to));
  return isNearest(heir, old, after) && isNearest(old, heir, before) ? heir : undefined;
}

function located({ file, functions }: Remainder): Located[] {
  return functions.map((fn) => ({ path: file.path, fn }));
}

/** The changes by the gate's matching. `texts` is by blob. */
export function matchedChanges(unmatched: Unmatched, texts: Map<string, string>): FunctionChangeRecord[] {
  const versions = (side: Remainder[]): FileVersion[] =>
    side.map(({ file, functions }) => ({ path: file.path, text: texts.get(file.blob!)!, functions }));
  const lineages = followFunctions(versions(unmatched.before), versions(unmatched.after));
  return withRemovals(lineages, unmatched.before.flatMap(located)).map(asRecord);
}

function asRecord({ how, before, after }: Lineage): FunctionChangeRecord {
  const side = (found: Located | undefined): FunctionChangeRecord['after'] =>
    found && {
      path: found.path,
      placement: [(found.fn as Remainder['functions'][number]).id, found.fn.line],
    };
  return { status: statusOf(how), before: side(before), after: side(after) };
}
