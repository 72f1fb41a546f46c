import { addTo, groupBy, sum } from '../../support/collections.js';
import { limitKey, metricsIn } from '../violations.js';
import { LandmarkIndex } from './landmark-index.js';
import { hits } from '../../measure/sketch.js';
import type { LimitedMetric } from '../../measure/types.js';
import { isInPlace, placeOf, shortName, type Earlier, type Later, type Pairs } from './subjects.js';

/** The share of a piece that must be lines its parent lost. */
const CUT_FROM_PARENT = 0.45;
/** A piece that spans fewer of its parent's stretches may well hold less than two landmarks. */
const FEW_STRETCHES = 4;
/** Cutting a function in two does not divide these: each piece may be as bad as the whole. */
const UNDIVIDED: readonly LimitedMetric[] = ['depth', 'params'];

export interface Splits<Old extends Earlier, New extends Later> {
  pieces: Pairs<Old, New>;
  /** Cut from a parent whose allowance does not reach. */
  overdrawn: Pairs<Old, New>;
}

interface Parent<Old extends Earlier, New extends Later> {
  old: Old;
  /** What carries on under the parent's allowance, if anything does. */
  heir?: New;
  pieces: New[];
  /** What became of the violations that were nested in it. */
  departed: New[];
}

/** Finds the parent of each orphan that was cut out of one. May re-seat an heir in `pairs`. */
export function findSplits<Old extends Earlier, New extends Later>(
  earlier: readonly Old[],
  orphans: readonly New[],
  pairs: Pairs<Old, New>,
): Splits<Old, New> {
  const overdrawn: Pairs<Old, New> = new Map();
  if (orphans.length === 0) return { pieces: new Map(), overdrawn };
  const parents = possibleParents(earlier, pairs);
  const index = new LandmarkIndex([...parents.keys()]);
  const byPlace = groupBy(parents.keys(), placeOf);
  for (const orphan of orphans) {
    const candidates = new Set([
      ...index.likely(orphan),
      ...(byPlace.get(placeOf(orphan)) ?? []).slice(0, 8),
    ]);
    const likely = [...candidates]
      .map((old) => parents.get(old)!)
      .map((parent) => ({ parent, share: evidence(parent, orphan) }))
      .filter(({ share }) => share >= CUT_FROM_PARENT)
      .sort((left, right) => right.share - left.share);
    const best = likely.find(({ parent }) => canAfford(parent, orphan));
    if (best) adopt(best.parent, orphan, pairs);
    else if (likely[0]) overdrawn.set(orphan, likely[0].parent.old);
  }
  const cut = [...parents.values()].flatMap(({ old, pieces }) =>
    pieces.map((piece) => [piece, old] as const),
  );
  return { pieces: new Map(cut), overdrawn };
}

function evidence(parent: Parent<Earlier, Later>, orphan: Later): number {
  if (isRemainder(parent, orphan)) return 1;
  const share = shareCut(parent, orphan);
  return share < CUT_FROM_PARENT && isSmallHelper(parent, orphan) ? CUT_FROM_PARENT : share;
}

function possibleParents<Old extends Earlier, New extends Later>(
  earlier: readonly Old[],
  pairs: Pairs<Old, New>,
): Map<Old, Parent<Old, New>> {
  const heirs = new Map([...pairs].map(([now, old]) => [old, now]));
  const departed = departuresIn(pairs);
  const parents = new Map<Old, Parent<Old, New>>();
  for (const old of earlier) {
    const heir = heirs.get(old);
    const shrank =
      !heir || metricsIn(old.sizes).some((metric) => (heir.sizes[metric] ?? 0) < old.sizes[metric]!);
    if (!shrank && !old.elastic) continue;
    parents.set(old, { old, heir, pieces: [], departed: departed.get(placeOf(old)) ?? [] });
  }
  return parents;
}

/** What moved, under the place of each function that it may have been nested in. */
function departuresIn<New extends Later>(pairs: Pairs<Earlier, New>): Map<string, New[]> {
  const departed = new Map<string, New[]>();
  for (const [now, old] of pairs) {
    if (isInPlace(old, now)) continue;
    for (const { index } of old.name.matchAll(/[.:]+/g)) {
      addTo(departed, placeOf({ ...old, name: old.name.slice(0, index) }), now);
    }
  }
  return departed;
}

/** Whether the heir and all pieces together owe no more than the parent did, in what a cut divides. */
function canAfford({ old, heir, pieces }: Parent<Earlier, Later>, orphan: Later): boolean {
  if (!orphan.limits || old.elastic) return true;
  const family = [...(heir ? [heir] : []), ...pieces, orphan];
  const allowed = metricsIn(orphan.sizes).filter((metric) => old.sizes[metric] !== undefined);
  return (
    allowed.length > 0 &&
    allowed.every((metric) => {
      if (UNDIVIDED.includes(metric)) return true;
      const key = limitKey(orphan.kind, metric);
      const owed = sum(family, ({ sizes, limits }) => Math.max(0, (sizes[metric] ?? 0) - limits![key]));
      return owed <= old.sizes[metric]! - Math.min(...family.map(({ limits }) => limits![key]));
    })
  );
}

/** What stays under the old name after most of the body has left needs no evidence. */
function isRemainder({ old, heir }: Parent<Earlier, Later>, orphan: Later): boolean {
  return heir !== undefined && orphan.limits !== undefined && isInPlace(old, orphan) && !isInPlace(old, heir);
}

/** Too short for the sketch to recognise. It must do that the parent lost as many lines and calls it. */
function isSmallHelper({ old, heir, pieces }: Parent<Earlier, Later>, orphan: Later): boolean {
  if (!heir || !orphan.limits || orphan.sizes.lines !== undefined) return false;
  const [{ size, landmarks }, own] = [old.sketch(), orphan.body().size];
  const lost = size - sum([heir, ...pieces], (other) => other.body().size);
  if (own * landmarks.length >= FEW_STRETCHES * size || lost < own * CUT_FROM_PARENT) return false;
  const name = shortName(orphan);
  return heir.body().lines.some((line) => line.split(/[^\p{L}\p{N}_$]+/u).includes(name));
}

/** The share of the orphan that the parent's lines explain, leaving out lines that others still hold. */
function shareCut({ old, heir, pieces, departed }: Parent<Earlier, Later>, orphan: Later): number {
  const sketch = old.sketch();
  const linesPerLandmark = sketch.size / sketch.landmarks.length;
  const holders = [...(heir ? [heir] : []), ...pieces, ...departed].filter(
    (other) => !overlap(other, orphan),
  );
  // A holder with far more landmarks than its size explains repeats its lines; holding them proves nothing.
  const exclusive = holders.filter(
    (other) => hits(sketch, other.body()) * linesPerLandmark <= 1.4 * other.body().size + 6,
  );
  const cut = sketch.landmarks.filter(
    (mark) => orphan.body().marks.has(mark) && !exclusive.some((other) => other.body().marks.has(mark)),
  );
  return cut.length < 2 ? 0 : (cut.length * linesPerLandmark) / orphan.body().size;
}

function overlap(left: Later, right: Later): boolean {
  return left.path === right.path && left.line < right.endLine && right.line < left.endLine;
}

function adopt<Old extends Earlier, New extends Later>(
  parent: Parent<Old, New>,
  orphan: New,
  pairs: Pairs<Old, New>,
): void {
  if (!isRemainder(parent, orphan)) return void parent.pieces.push(orphan);
  pairs.delete(parent.heir!);
  pairs.set(orphan, parent.old);
  parent.pieces.push(parent.heir!);
  parent.heir = orphan;
}
