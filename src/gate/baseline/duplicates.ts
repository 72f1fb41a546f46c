import { groupBy, sum } from '../../support/collections.js';
import { decodeSketch } from '../../measure/sketch.js';
import { fits, placeOf, type Subject } from '../matching/subjects.js';
import type { Allowance } from './baseline.js';

/** Two sketches of one body at different sizes pick different landmarks, but share at least these. */
const SHARED_LANDMARKS = 0.2;

/**
 * A merge can leave an accepted line beside the one that it replaced. Of such lines this keeps the
 * smallest that covers today's function, so that the other neither fails it nor pays for a copy.
 */
export function withoutSuperseded(
  allowances: readonly Allowance[],
  present: readonly Subject[],
): readonly Allowance[] {
  const acceptedPaths = new Set(allowances.flatMap(({ path, seal }) => (seal === undefined ? [] : [path])));
  const keyOf = (subject: Subject): string => `${placeOf(subject)}\0${subject.signature}`;
  const isNear = ({ path }: Subject): boolean => acceptedPaths.has(path);
  const bearers = groupBy(present.filter(isNear), keyOf);
  const superseded = new Set<Allowance>();
  for (const [key, rows] of groupBy(allowances.filter(isNear), keyOf)) {
    const [bearer, ...others] = bearers.get(key) ?? [];
    if (!bearer || others.length > 0 || rows.every(({ seal }) => seal === undefined)) continue;
    const bySize = rows.toSorted((left, right) => total(left) - total(right));
    const kept = bySize.find((row) => fits(row, bearer)) ?? bySize.at(-1)!;
    const rest = rows.filter((row) => row !== kept);
    if (rest.every((row) => areAlike(row, kept))) for (const row of rest) superseded.add(row);
  }
  return superseded.size === 0 ? allowances : allowances.filter((allowance) => !superseded.has(allowance));
}

function total({ sizes }: Allowance): number {
  return sum(Object.values(sizes), (size) => size);
}

function areAlike(left: Allowance, right: Allowance): boolean {
  const [ours, theirs] = [
    decodeSketch(left.landmarks).landmarks,
    new Set(decodeSketch(right.landmarks).landmarks),
  ];
  return ours.filter((landmark) => theirs.has(landmark)).length >= ours.length * SHARED_LANDMARKS;
}
