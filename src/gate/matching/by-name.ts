import { groupBy } from '../../support/collections.js';
import { hits } from './sketch.js';
import type { Earlier, Later, Pairs } from './subjects.js';

/** What shares one path and name, and found no partner by its body. */
export interface Namesakes<Old extends Earlier, New extends Later> {
  earlier: Old[];
  later: New[];
  /** Today's functions of that name which are within their limits. */
  bystanders: readonly Later[];
  /** Whether the name has, or had, more than one bearer. */
  shared: boolean;
}

/** Pairs what was rewritten in place. Where a name is shared, the parameters must agree too. */
export function pairByName<Old extends Earlier, New extends Later>(
  group: Namesakes<Old, New>,
): Pairs<Old, New> {
  const pairs: Pairs<Old, New> = new Map();
  const keyOf = ({ signature }: Earlier | Later): string => (group.shared ? signature : '');
  const waiting = groupBy(bySize(group.earlier), keyOf);
  for (const now of bySize(group.later).reverse()) {
    const old = waiting.get(keyOf(now))?.pop();
    if (old && !livesOn(old, now, group.bystanders)) pairs.set(now, old);
  }
  return pairs;
}

function bySize<Item extends Earlier | Later>(items: Item[]): Item[] {
  return items.toSorted((left, right) => (left.sizes.lines ?? 0) - (right.sizes.lines ?? 0));
}

/** Whether `old` shrank to within its limits, so that `now` is another function of the same name. */
function livesOn(old: Earlier, now: Later, bystanders: readonly Later[]): boolean {
  const kept = hits(old.sketch(), now.body());
  return bystanders.some(
    (other) => other.signature === old.signature && hits(old.sketch(), other.body()) > kept,
  );
}
