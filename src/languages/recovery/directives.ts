import type { Draft, Range } from './draft.js';

const DIRECTIVE = /^[ \t]*#[ \t]*(\w*)((?:.*\\[ \t]*\n)*.*)/gm;
/** The import graph reads these. */
const KEPT = new Set(['include', 'import']);
/** No statement or declaration starts so. */
const CONTINUATION = /^\s*(?:=>|[;,.?=|]|:(?!:)|&&)/;
/** Each level of nesting reads its branches again. */
const MAX_NESTING = 50;
/** How far back to look for the code before a branch. */
const MAX_GAP = 500;

interface Branch extends Range {
  dead: boolean;
}

/** The length of the whole statements and declarations that the code starts with. */
function wholeLength(code: string): number {
  if (CONTINUATION.test(code)) return 0;
  let depth = 0;
  let length = 0;
  for (const { 0: token, index } of code.matchAll(/[(){};]|@end\b/g)) {
    if (token === '(' || token === '{') depth++;
    if ((token === ')' || token === '}') && --depth < 0) break;
    if (depth === 0 && token !== ')') length = index + token.length;
  }
  return length;
}

function unfinishedPart(draft: Draft, { start, end }: Range): Range | undefined {
  const code = draft.code(start, end);
  const length = wholeLength(code);
  return /\S/.test(code.slice(length)) ? { start: start + length, end } : undefined;
}

/** After `=` or `=>`, each branch starts with a value and its semicolon, and only one can stay. */
function eraseOtherValues(draft: Draft, [first, ...others]: readonly Branch[]): void {
  if (!/=>?\s*$/.test(draft.code(Math.max(0, first!.start - MAX_GAP), first!.start))) return;
  for (const { start, end } of others) {
    draft.erase(start, start + (/^[^;{}]*;/.exec(draft.code(start, end))?.[0].length ?? 0));
  }
}

/** Whole statements can follow one another. Of alternative halves, such as `if (a) {`, the first stays. */
function mergeBranches(draft: Draft, branches: readonly Branch[]): void {
  for (const { start, end, dead } of branches) if (dead) draft.erase(start, end);
  const live = branches.filter(({ dead }) => !dead);
  if (live.length < 2) return;
  eraseOtherValues(draft, live);
  const halves = live.flatMap((branch) => unfinishedPart(draft, branch) ?? []);
  for (const { start, end } of halves.slice(1)) draft.erase(start, end);
  for (const { start, end } of live.slice(1))
    if (CONTINUATION.test(draft.code(start, end))) draft.erase(start, end);
}

/** The preprocessor's `&&` and `||` are no paths through a function. */
function disarm(draft: Draft, start: number, line: string): void {
  for (const { index } of line.matchAll(/&&|\|\|/g)) draft.erase(start + index, start + index + 1);
}

/** Makes one program of the conditional branches. A grammar accepts directives only between statements. */
export function resolveDirectives(draft: Draft, directives: 'kept' | 'erased'): void {
  const groups: Branch[][] = [];
  for (const { 0: line, 1: name = '', 2: rest = '', index } of draft.code().matchAll(DIRECTIVE)) {
    const start = index + line.length;
    // The grammars end a macro at its first comment, and take the rest for code.
    const misread = name === 'define' && line.includes('\n') && draft.text(index, start).includes('/*');
    if (misread || (directives === 'erased' && !KEPT.has(name))) draft.erase(index, start);
    if (name === 'if' || name === 'elif') disarm(draft, index, line);
    draft.hide(index, start);
    if (!/^(?:if|el|endif)/.test(name)) continue;
    if (name.startsWith('if')) groups.push([]);
    const branches = groups.at(-1) ?? [];
    if (branches.length > 0) branches.at(-1)!.end = index;
    if (name !== 'endif') branches.push({ start, end: start, dead: /^\s*(?:0|false)\s*$/.test(rest) });
    else if (groups.pop() && groups.length < MAX_NESTING) mergeBranches(draft, branches);
  }
}
