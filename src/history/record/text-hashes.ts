import { createHash } from 'node:crypto';
import type { MeasuredFunction } from '../../measure/types.js';
import { lineStarts } from '../../support/text.js';
import type { HashedFunction } from '../store/files.js';

/** Six bytes still fit a JavaScript number. */
const HASH_BYTES = 6;

/** Adds a hash of each function's whole lines, which is also what `git log -L` watches. */
export function withTextHashes(text: string, functions: readonly MeasuredFunction[]): HashedFunction[] {
  if (functions.length === 0) return [];
  const starts = lineStarts(text);
  // In minified code, thousands of functions share one long line.
  const known = new Map<number, number>();
  return functions.map((fn) => {
    const { line, endLine } = fn;
    const span = line * (starts.length + 1) + endLine;
    let hash = known.get(span);
    if (hash === undefined) {
      const lines = text.slice(starts[line - 1], (starts[endLine] ?? text.length + 1) - 1);
      known.set(span, (hash = createHash('sha1').update(lines).digest().readIntBE(0, HASH_BYTES)));
    }
    return { fn, textHash: hash };
  });
}
