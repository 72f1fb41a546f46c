import type { Node, Tree } from 'web-tree-sitter';
import { damageOf, faultsIn } from '../../languages/shared/damage.js';
import type { Syntax } from '../../languages/types.js';
import { type Bracket, indentOf, looseBrackets, unclosedBracket } from './brackets.js';

/** Each attempt parses the whole file again. */
const MAX_ATTEMPTS = 6;
/** With more, the file is not in this language, and no few lines will mend it. */
const MAX_FAULTS = 500;

interface Attempt {
  lines: string[];
  tree: Tree;
  faults: Node[];
  damage: number;
}

export interface Repair {
  tree: Tree;
  /** The first line that was changed. */
  errorLine: number;
}

type Edit = [row: number, line: string];

function attempt(lines: string[], tree: Tree): Attempt {
  const faults = faultsIn(tree);
  return { lines, tree, faults, damage: damageOf(faults) };
}

function isOneLine({ startPosition, endPosition }: Node): boolean {
  return startPosition.row === endPosition.row;
}

/** The line with nothing left but `kept`. */
function emptied(line: string, kept: string): string {
  return (line.slice(0, indentOf(line)) + kept).padEnd(line.length);
}

/** Closes a block where its indentation ends. The brace takes its room from that line's indent. */
function closeBlock(lines: readonly string[], opener: Bracket): Edit[] {
  let last = opener.row;
  for (let row = last + 1; row < lines.length; row++) {
    const line = lines[row]!;
    if (/^\s*($|\/[/*]|\*|case\b|default\b)/.test(line)) continue;
    if (indentOf(line) <= opener.indent) break;
    last = row;
  }
  return indentOf(lines[last]!) > 0 ? [[last, `${lines[last]!.slice(1)}}`]] : [];
}

function balancingEdits(lines: readonly string[]): Edit[] {
  const opener = unclosedBracket(lines);
  if (!opener) return [];
  return opener.text === '{' ? closeBlock(lines, opener) : [[opener.row, emptied(lines[opener.row]!, '')]];
}

/** The parser lost its way at one of the first small faults, or at an end of the first large one. */
function suspectRows(faults: readonly Node[]): Set<number> {
  const small = faults.filter(isOneLine).slice(0, 2);
  const large = faults.find((fault) => !isOneLine(fault));
  const rows = small.map(({ startPosition }) => startPosition.row);
  return new Set(large ? [...rows, large.startPosition.row, large.endPosition.row] : rows);
}

function editsFor({ lines, tree, faults, damage }: Attempt, functionTypes: string[]): Edit[] {
  if (damage === 0 || faults.length > MAX_FAULTS) return [];
  const functions = tree.rootNode.descendantsOfType(functionTypes);
  const headers = new Set(
    functions.filter((node) => !isOneLine(node!)).map((node) => node!.startPosition.row),
  );
  const rows = [...suspectRows(faults)].filter(
    (row) => !headers.has(row) && /[^\s()[\]{}]/.test(lines[row] ?? ''),
  );
  return [
    ...balancingEdits(lines),
    ...rows.map((row): Edit => [row, emptied(lines[row]!, looseBrackets(lines[row]!))]),
  ];
}

/**
 * A bracket left open, or one line of syntax that the grammar lacks, can make it pair the wrong
 * braces for the rest of the file. Such a line is mended or emptied, if that does less damage.
 */
export function repairLines(
  text: string,
  tree: Tree,
  syntax: Syntax,
  parse: (text: string) => Tree,
): Repair | undefined {
  const functionTypes = Object.keys(syntax.functions);
  let best = attempt(text.split('\n'), tree);
  let edits = editsFor(best, functionTypes);
  let firstRow = Infinity;
  for (let attempts = 0; attempts < MAX_ATTEMPTS && edits.length > 0; attempts++) {
    const [row, line] = edits.shift()!;
    const lines = best.lines.with(row, line);
    const next = attempt(lines, parse(lines.join('\n')));
    if (next.damage >= best.damage) continue;
    best = next;
    firstRow = Math.min(firstRow, row);
    edits = editsFor(best, functionTypes);
  }
  return best.tree === tree ? undefined : { tree: best.tree, errorLine: firstRow + 1 };
}
