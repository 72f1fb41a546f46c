const NEWLINE = 10;
const SPACE = 32;

/**
 * For each line number, how many lines up to and including it hold code.
 * `comments` lists each comment's start and end offset, in source order.
 */
export function codeLineTotals(text: string, comments: readonly number[]): number[] {
  const totals = [0];
  let next = 0;
  for (let start = 0; start <= text.length;) {
    const found = text.indexOf('\n', start);
    const end = found === -1 ? text.length : found;
    let at = skipSpaces(text, start);
    while (at < end) {
      while (next < comments.length && comments[next + 1]! <= at) next += 2;
      if (next === comments.length || comments[next]! > at) break;
      at = skipSpaces(text, comments[next + 1]!);
    }
    totals.push(totals.at(-1)! + (at < end ? 1 : 0));
    start = end + 1;
  }
  return totals;
}

function skipSpaces(text: string, from: number): number {
  let at = from;
  while (text.charCodeAt(at) <= SPACE && text.charCodeAt(at) !== NEWLINE) at++;
  return at;
}
