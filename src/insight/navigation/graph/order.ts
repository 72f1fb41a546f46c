import { compareText } from '../../../support/collections.js';

export type Successors = ReadonlyMap<string, readonly string[]>;

export interface Cycle {
  /** Nodes that all reach each other, sorted. */
  nodes: string[];
  /** A shortest way from the first of them back to itself, which it starts and ends with. */
  path: string[];
}

/** The nodes in the order in which a depth-first search leaves them. It keeps its own stack. */
function finishOrder(starts: Iterable<string>, successors: Successors, seen: Set<string>): string[] {
  const finished: string[] = [];
  const stack: [string | undefined, Iterator<string>][] = [[undefined, starts[Symbol.iterator]()]];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top[1].next();
    if (next.done) {
      stack.pop();
      if (top[0] !== undefined) finished.push(top[0]);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      stack.push([next.value, (successors.get(next.value) ?? []).values()]);
    }
  }
  return finished;
}

/** Strongly connected components by Kosaraju's method, each after all that it leads to. */
export function components(successors: Successors): string[][] {
  const reversed = new Map([...successors.keys()].map((node) => [node, [] as string[]]));
  for (const [node, others] of successors) for (const other of others) reversed.get(other)?.push(node);
  const seen = new Set<string>();
  return finishOrder([...successors.keys()].reverse(), reversed, new Set())
    .reverse()
    .map((node) => finishOrder([node], successors, seen).sort(compareText))
    .filter((component) => component.length > 0);
}

export function cycleIn(nodes: string[], successors: Successors): Cycle {
  const [start, inside] = [nodes[0]!, new Set(nodes)];
  const cameFrom = new Map<string, string | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    const next = successors.get(node) ?? [];
    if (next.includes(start)) {
      const path = [start];
      for (let at: string | undefined = node; at !== undefined; at = cameFrom.get(at)) path.push(at);
      return { nodes, path: path.reverse() };
    }
    for (const other of next) if (inside.has(other) && !cameFrom.has(other)) cameFrom.set(other, node);
  }
  return { nodes, path: [] };
}
