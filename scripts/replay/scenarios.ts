export type Tree = Map<string, string>;
export type Side = 'before' | 'after';

export interface Scenario {
  perFile: number;
  /** Line `at` of function `id`. */
  line(id: number, at: number): string;
  /** Every so many lines, one is rewritten on the way. */
  editEvery: number;
  /** Whether each function also loses its last line. */
  shrinks?: boolean;
}

const own = (id: number, at: number): string => `const value${at} = step${id}(input, ${at}) + offset;`;
const common = (at: number): string => `const value${at} = shared(input, ${at}) + offset;`;

export const SCENARIOS: Record<string, Scenario> = {
  distinct: { perFile: 5, line: own, editEvery: 6 },
  alike: { perFile: 5, line: (id, at) => (at === 7 ? own(id, at) : common(at)), editEvery: 20 },
  families: { perFile: 5, line: (id, at) => (at % 2 ? own(id % 100, at) : common(at)), editEvery: 20 },
  crowded: { perFile: 2500, line: own, editEvery: 6, shrinks: true },
};

/**
 * Afterwards, every function has another name and another file, and they come in another order.
 * One new function joins them, which sets off the search for splits.
 */
export function treeOf(scenario: Scenario, count: number, side: Side): Tree {
  const tree: Tree = new Map();
  for (let place = 0; place < count; place++) {
    const id = side === 'before' ? place : count - 1 - place;
    const path = `${side}/${Math.floor(place / scenario.perFile)}.ts`;
    const body = bodyOf(scenario, id, side).join('\n  ');
    tree.set(path, `${tree.get(path) ?? ''}function ${side}${id}(input) {\n  ${body}\n}\n`);
  }
  if (side === 'after') tree.set('stranger.ts', `function stranger() {\n${'  other();\n'.repeat(50)}}\n`);
  return tree;
}

function bodyOf({ line, editEvery, shrinks }: Scenario, id: number, side: Side): string[] {
  const lines = Array.from({ length: 42 + (id % 17) }, (_, at) => line(id, at));
  if (side === 'before') return lines;
  const edited = lines.map((text, at) => ((at + id) % editEvery === 0 ? `record(input, ${at});` : text));
  return shrinks ? edited.slice(0, -1) : edited;
}
