import { figure } from '../../words.js';

/** Where bins end, as multiples of the limit. */
const EDGES = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 5, Infinity];

export interface Sized {
  lines: number;
  limit: number;
}

export interface Bin {
  label: string;
  count: number;
  over: boolean;
}

/** Bins are labelled in lines where one limit holds for all, and else as shares of each function's own. */
export function sizeBins(functions: readonly Sized[]): { bins: Bin[]; limit?: number } {
  const limits = new Set(functions.map((sized) => sized.limit));
  const [limit] = limits.size === 1 ? limits : [];
  const counts = EDGES.map(() => 0);
  for (const sized of functions) {
    const at = EDGES.findIndex((edge) => sized.lines <= edge * sized.limit);
    counts[at] = (counts[at] ?? 0) + 1;
  }
  const bins = EDGES.flatMap((edge, at) => {
    const previous = EDGES[at - 1] ?? 0;
    const label =
      limit === undefined ? shareLabel(previous, edge) : linesLabel(previous * limit, edge * limit);
    return label === undefined ? [] : [{ label, count: counts[at] ?? 0, over: edge > 1 }];
  });
  return { bins, limit };
}

function shareLabel(from: number, to: number): string {
  return to === Infinity ? `>${from}×` : `≤${to}×`;
}

/** Under a very small limit, some bins hold no whole number of lines. */
function linesLabel(from: number, to: number): string | undefined {
  const [least, most] = [Math.floor(from) + 1, Math.floor(to)];
  if (least > most) return undefined;
  if (most === Infinity) return `${figure(least)}+`;
  return least === most ? figure(least) : `${figure(least)}–${figure(most)}`;
}
