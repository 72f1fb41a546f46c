import fc from 'fast-check';
import { expect, it } from 'vitest';
import { components, cycleIn } from '../../../src/insight/navigation/graph/order.js';

const NODES = [...'abcdefg'];
const graphs = fc
  .array(fc.subarray(NODES, { maxLength: 2 }), { minLength: NODES.length, maxLength: NODES.length })
  .map(
    (lists) => new Map(NODES.map((node, index) => [node, lists[index]!.filter((other) => other !== node)])),
  );

function reaches(graph: Map<string, string[]>, from: string, to: string) {
  const seen = new Set([from]);
  for (const node of seen) for (const next of graph.get(node)!) seen.add(next);
  return seen.has(to);
}

it('groups exactly the nodes that reach each other, after all that they import', () => {
  const holds = (graph: Map<string, string[]>) => {
    const groups = components(graph);
    const rank = (node: string) => groups.findIndex((group) => group.includes(node));
    expect(groups.flat().sort()).toEqual(NODES);
    for (const [from, to] of NODES.flatMap((one) => NODES.map((other) => [one, other] as const))) {
      expect(rank(from) === rank(to)).toBe(reaches(graph, from, to) && reaches(graph, to, from));
      if (reaches(graph, from, to)) expect(rank(to)).toBeLessThanOrEqual(rank(from));
    }
    for (const { path } of groups.filter(({ length }) => length > 1).map((group) => cycleIn(group, graph))) {
      expect(path.length).toBeGreaterThan(2);
      expect(path.at(-1)).toBe(path[0]);
      for (const [index, node] of path.slice(1).entries()) expect(graph.get(path[index]!)).toContain(node);
    }
  };
  fc.assert(fc.property(graphs, holds), { seed: 9, numRuns: 100 });
});

it('orders a chain that is longer than the call stack', () => {
  const chain = new Map(Array.from({ length: 30_000 }, (_, at) => [`${at}`, at > 0 ? [`${at - 1}`] : []]));
  expect(components(chain).flat()).toEqual([...chain.keys()]);
});
