import { groupBy } from '../../support/collections.js';
import { likeness } from './by-body.js';
import type { Matching } from './match.js';
import { isInPlace, placeOf, type Earlier, type Later } from './subjects.js';

/**
 * Undoes the pairs made by name alone in which today's function is really one of `formerBystanders`:
 * a namesake that was within its limits, and has outgrown them.
 */
export function withoutImpostors<Old extends Earlier, New extends Later>(
  matching: Matching<Old, New>,
  formerBystanders: readonly Later[],
): Matching<Old, New> {
  const namesakes = groupBy(formerBystanders, placeOf);
  const [links, gone] = [new Map(matching.links), [...matching.gone]];
  for (const now of matching.unproven) {
    const old = links.get(now)?.old;
    if (!old || !isInPlace(old, now)) continue;
    const wasOther = (other: Later): boolean =>
      other.signature === now.signature &&
      (old.signature !== now.signature ||
        (other.body().size > 2 && likeness({ ...other, sketch: other.body }, now) > 0));
    if (!namesakes.get(placeOf(now))?.some(wasOther)) continue;
    links.delete(now);
    gone.push(old);
  }
  return { ...matching, links, gone };
}
