import { occurrences } from '../../support/text.js';

interface Opener {
  at: number;
  indent: number;
}

export interface Braces {
  /** The position of each opening brace's partner. */
  closers: Map<number, number>;
  /** The braces that have none. */
  strays: number[];
}

/** Pairs the braces of masked code. If their numbers differ, indentation says which are too many. */
export function pairBraces(code: string): Braces {
  const braces: Braces = { closers: new Map(), strays: [] };
  const open: Opener[] = [];
  const wrapped: number[] = [];
  let surplus = occurrences(code, '{') - occurrences(code, '}');
  let indent = 0;
  let lineStart = 0;
  for (const { 0: token, index } of code.matchAll(surplus === 0 ? /[{}]/g : /[{}()]|\n[ \t]*/g)) {
    if (token[0] === '\n') [indent, lineStart] = [token.length - 1, index + token.length];
    if (token === '(') wrapped.push(indent);
    // A brace after a wrapped condition is level with the line where that starts.
    if (token === ')') indent = Math.min(indent, wrapped.pop() ?? indent);
    if (token === '{') open.push({ at: index, indent });
    if (token !== '}') continue;
    const leads = index === lineStart;
    for (; surplus > 0 && leads && closesFurtherOut(indent, open); surplus--)
      braces.strays.push(open.pop()!.at);
    if (open.length === 0 || (surplus < 0 && leads && indent > open.at(-1)!.indent)) {
      braces.strays.push(index);
      surplus++;
    } else {
      braces.closers.set(open.pop()!.at, index);
    }
  }
  for (const { at } of open) braces.strays.push(at);
  return braces;
}

/** Indented less than the last open brace and no further than the one before, a brace closes that one. */
function closesFurtherOut(indent: number, open: readonly Opener[]): boolean {
  return open.length > 1 && indent < open.at(-1)!.indent && indent <= open.at(-2)!.indent;
}

/** The position after the bracket that closes the one at `start`, or the end of the code. */
export function afterGroup(code: string, start: number, [opener, closer] = '()'): number {
  let depth = 0;
  for (let at = start; at < code.length; at++) {
    if (code[at] === opener) depth++;
    else if (code[at] === closer && --depth === 0) return at + 1;
  }
  return code.length;
}
