import { fits, type Earlier, type Later, type Pairs } from './subjects.js';

/**
 * Names and bodies can tell two stories, as when two functions trade names. Where they do, each
 * chain of disagreement follows the bodies, unless following the names fails fewer functions.
 */
export function reconcile<Old extends Earlier, New extends Later>(
  byBody: Pairs<Old, New>,
  byName: Pairs<Old, New>,
): Pairs<Old, New> {
  const pairs: Pairs<Old, New> = new Map();
  for (const chain of chains([byBody, byName])) {
    const [bodies, names] = [preferring(chain, byBody, byName), preferring(chain, byName, byBody)];
    for (const [now, old] of passing(names) > passing(bodies) ? names : bodies) pairs.set(now, old);
  }
  return pairs;
}

/** Groups the later subjects that compete, directly or through others, for the same earlier ones. */
function chains<Old extends Earlier, New extends Later>(stories: Pairs<Old, New>[]): Set<New>[] {
  const claimants = stories.map((story) => new Map([...story].map(([now, old]) => [old, now])));
  const seen = new Set<New>();
  const found: Set<New>[] = [];
  for (const first of stories.flatMap((story) => [...story.keys()])) {
    if (seen.has(first)) continue;
    const chain = new Set([first]);
    for (const now of chain) {
      seen.add(now);
      const claimed = stories.flatMap((story) => story.get(now) ?? []);
      for (const rival of claimed.flatMap((old) => claimants.flatMap((by) => by.get(old) ?? [])))
        chain.add(rival);
    }
    found.push(chain);
  }
  return found;
}

function preferring<Old extends Earlier, New extends Later>(
  chain: Set<New>,
  ...stories: Pairs<Old, New>[]
): Pairs<Old, New> {
  const pairs: Pairs<Old, New> = new Map();
  const taken = new Set<Old>();
  for (const story of stories) {
    for (const now of chain) {
      const old = story.get(now);
      if (!old || pairs.has(now) || taken.has(old)) continue;
      pairs.set(now, old);
      taken.add(old);
    }
  }
  return pairs;
}

function passing(pairs: Pairs<Earlier, Later>): number {
  return [...pairs].filter(([now, old]) => fits(old, now)).length;
}
