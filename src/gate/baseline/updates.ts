import type { Matching } from '../matching/match.js';
import { spotOf, type Offender } from '../verdict.js';
import { allowanceFor, type Allowance, type Allowed } from './baseline.js';
import { accepted, inherit } from './seal.js';

/** The allowances with those of `chosen` set to today's size. All others stay as they are. */
export function withAccepted(
  allowances: readonly Allowance[],
  { links }: Matching<Allowed, Offender>,
  chosen: ReadonlySet<Offender>,
  reason: string,
): Allowance[] {
  const heirs = [...chosen].flatMap((offender) => (links.get(offender)?.isHeir ? [offender] : []));
  const replaced = new Set(heirs.map((offender) => links.get(offender)!.old.allowance));
  // The pieces of a split lived on the line that is being replaced, so they get their own.
  const pieces = [...links].filter(
    ([offender, { old }]) => replaced.has(old.allowance) && !chosen.has(offender),
  );
  return [
    ...allowances.filter((allowance) => !replaced.has(allowance)),
    ...pieces.map(([offender, { old }]) => inherit(allowanceFor(offender), old.allowance)),
    ...[...chosen].map((offender) =>
      accepted(allowanceFor(offender), reason, links.get(offender)?.old.allowance),
    ),
  ];
}

/**
 * An allowance at today's size for each of `offenders`, under today's name. `oversized` are files that
 * grew with only a warning: they keep the allowance they had.
 */
export function lockedIn(
  offenders: readonly Offender[],
  { links }: Matching<Allowed, Offender>,
  oversized: ReadonlySet<string>,
): Allowance[] {
  const earlier = new Map([...links].map(([offender, { old }]) => [spotOf(offender), old.allowance]));
  return offenders.map((offender) => {
    const [today, before] = [allowanceFor(offender), earlier.get(spotOf(offender))];
    if (!before) return today;
    return inherit(oversized.has(spotOf(offender)) ? { ...today, sizes: before.sizes } : today, before);
  });
}
