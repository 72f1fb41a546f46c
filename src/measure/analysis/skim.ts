import type { Point, Range, Tree } from 'web-tree-sitter';
import type { Grammar, Stretch } from '../../languages/types.js';
import { parserFor } from './grammar-loader.js';
import { parseWithinLimit, selectGrammar } from './parser.js';

/** The parser searches the list of ranges for each token, so a huge file skips only its largest stretches. */
const MOST_STRETCHES = 500;
const SHORTEST_STRETCH = 10;

/**
 * Like `withTree`, but the parser skips the blocks that are too short to hold a function of more than
 * `lines` lines. Every node keeps its position and its text. Gives nothing if the file needs a whole parse.
 */
export async function withSkimmedTree<T>(
  language: string,
  path: string,
  text: string,
  lines: number,
  use: (tree: Tree, grammar: Grammar) => T,
): Promise<T | undefined> {
  const { grammar, text: code } = selectGrammar(language, path, text);
  const skipped = worthSkipping(grammar.syntax.skippable?.(code, lines) ?? []);
  if (skipped.length === 0) return undefined;
  const tree = parseWithinLimit(await parserFor(grammar), path, code, rangesAround(skipped, code));
  try {
    return tree.rootNode.hasError ? undefined : use(tree, grammar);
  } finally {
    tree.delete();
  }
}

function worthSkipping(stretches: Stretch[]): Stretch[] {
  const lengthOf = ({ start, end }: Stretch): number => end - start;
  const long = stretches.filter((stretch) => lengthOf(stretch) >= SHORTEST_STRETCH);
  if (long.length <= MOST_STRETCHES) return long;
  const longest = long.sort((left, right) => lengthOf(right) - lengthOf(left)).slice(0, MOST_STRETCHES);
  return longest.sort((left, right) => left.start - right.start);
}

function rangesAround(skipped: readonly Stretch[], text: string): Range[] {
  const point = (row: number, at: number): Point => ({
    row,
    column: at - text.lastIndexOf('\n', at - 1) - 1,
  });
  const ranges: Range[] = [];
  let [startIndex, startPosition] = [0, { row: 0, column: 0 }];
  for (const { start, startRow, end, endRow } of skipped) {
    ranges.push({ startIndex, startPosition, endIndex: start, endPosition: point(startRow, start) });
    [startIndex, startPosition] = [end, point(endRow, end)];
  }
  const lastRow = startPosition.row + text.slice(startIndex).split('\n').length - 1;
  return [
    ...ranges,
    { startIndex, startPosition, endIndex: text.length, endPosition: point(lastRow, text.length) },
  ];
}
