const OPENER_OF: Record<string, string> = { ')': '(', ']': '[', '}': '{' };
/** Roughly the strings and comments of the C family and Python. What rests on this is checked by a parse. */
const SKIPPED = [
  /"""[^]*?(?:"""|$)/,
  /'{3}[^]*?(?:'{3}|$)/,
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/,
  /'[^'\\\n]*(?:\\.[^'\\\n]*)*'?/,
  /`[^`\\]*(?:\\[^][^`\\]*)*`?/,
  /\/\*[^]*?(?:\*\/|$)/,
  /\/\/.*|# .*|\\./,
];
const TOKEN = new RegExp([...SKIPPED, /[()[\]{}\n]/].map(({ source }) => source).join('|'), 'g');

export interface Bracket {
  text: string;
  row: number;
  /** Of its line. */
  indent: number;
  opensLine: boolean;
}

export function indentOf(line: string): number {
  return line.search(/\S/);
}

function* bracketsIn(lines: readonly string[]): Generator<Bracket> {
  const indents = lines.map(indentOf);
  let row = 0;
  let lineStart = 0;
  for (const { 0: text, index } of lines.join('\n').matchAll(TOKEN)) {
    const indent = indents[row]!;
    if (text.length === 1 && '()[]{}'.includes(text)) {
      yield { text, row, indent, opensLine: index - lineStart === indent };
    } else if (text.includes('\n')) {
      row += text.split('\n').length - 1;
      lineStart = index + text.lastIndexOf('\n') + 1;
    }
  }
}

/** The brackets of a line that pair with those of other lines. */
export function looseBrackets(line: string): string {
  const loose: string[] = [];
  for (const { text } of bracketsIn([line])) {
    if (loose.length > 0 && loose.at(-1) === OPENER_OF[text]) loose.pop();
    else loose.push(text);
  }
  return loose.join('');
}

/** Indented less than its opener and no further than the one before, it closes that one. */
function belongsFurtherOut(closer: Bracket, open: readonly Bracket[]): boolean {
  const outer = open.at(-2);
  if (!closer.opensLine || !outer) return false;
  return closer.indent < open.at(-1)!.indent && closer.indent <= outer.indent;
}

/** When more brackets open than close, the one that indentation says was left open. */
export function unclosedBracket(lines: readonly string[]): Bracket | undefined {
  const open: Bracket[] = [];
  let suspect: Bracket | undefined;
  for (const bracket of bracketsIn(lines)) {
    const wanted = OPENER_OF[bracket.text];
    const last = open.at(-1);
    if (wanted && last && (last.text !== wanted || belongsFurtherOut(bracket, open))) suspect ??= last;
    if (wanted) open.pop();
    else open.push(bracket);
  }
  return open.length > 0 ? (suspect ?? open.at(-1)) : undefined;
}
