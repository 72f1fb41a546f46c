/**
 * Finds the braces of JavaScript and TypeScript without a parse. Where only a parse could tell
 * (JSX, or a slash that may start a regular expression), it gives up rather than guess.
 */

import type { Stretch } from '../types.js';

interface Opener {
  index: number;
  row: number;
  /** It is the `${` of a template. */
  substitution: boolean;
}

const MARKS = /[{}`'"/]/g;
const MARKS_WITH_TAGS = /[{}`'"/<]/g;
// Repeats are bounded because each takes room on the stack.
const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*){0,9999}"|'[^'\\\n]*(?:\\[^][^'\\\n]*){0,9999}'/y;
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,999}\]){1,999}\//y;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
const TEMPLATE_MARKS = /\\[^]|`|\$\{/g;
/** Without a second slash no regular expression can end, and without the other marks none can matter. */
const PLAIN_REST = /[^/\n]*(?:\n|$)|[^{}`'"<*\n]*(?=\n|$)/y;

/** How the code before a slash or `<` ends, if it surely lacks an operand there, or surely has one. */
const LACKS_OPERAND = /(?:^|[(,=:[&|?{;*%~^]|=>|[^+]\+|[^-]-|[\s(!&|]!|[^\w$.#](?:return|typeof|case))$/;
const HAS_OPERAND = /[\w$\]"'`]$/;
const MAY_BE_KEYWORD =
  /\b(?:in|of|void|delete|throw|new|else|do|yield|await|instanceof|default|extends|return|typeof|case)$/;
const LOOK_BACK = 12;
const SPACE = 32;

/** The insides of the outermost blocks of at most `lines` lines, or undefined if the text cannot be read for certain. */
export function shortBlocks(text: string, lines: number, jsx: boolean): Stretch[] | undefined {
  return new Scan(text, lines).run(jsx ? MARKS_WITH_TAGS : MARKS);
}

/** Each step returns where the scan goes on, or undefined to give up. */
class Scan {
  private readonly found: Stretch[] = [];
  private readonly open: Opener[] = [];
  private row = -1;
  private lineEnd = -1;
  /** Where the latest comment ends, and the code before it. */
  private comment = { end: -1, endOfCode: 0 };

  constructor(
    private readonly text: string,
    private readonly lines: number,
  ) {}

  run(marks: RegExp): Stretch[] | undefined {
    marks.lastIndex = this.text.startsWith('#!') ? this.text.search(/$/m) : 0;
    while (marks.test(this.text)) {
      const next = this.step(marks.lastIndex - 1);
      if (next === undefined) return undefined;
      marks.lastIndex = next;
    }
    return this.open.length === 0 ? this.found : undefined;
  }

  private step(at: number): number | undefined {
    switch (this.text[at]) {
      case '{':
        this.open.push({ index: at, row: this.rowAt(at), substitution: false });
        return at + 1;
      case '}':
        return this.close(at);
      case '`':
        return this.template(at + 1);
      case '/':
        return this.slash(at);
      case '<':
        return this.angle(at);
      default:
        return this.past(STRING, at);
    }
  }

  private close(at: number): number | undefined {
    const opener = this.open.pop();
    if (!opener) return undefined;
    if (opener.substitution) return this.template(at + 1);
    const endRow = this.rowAt(at);
    if (endRow - opener.row < this.lines) {
      while ((this.found.at(-1)?.start ?? 0) > opener.index + 1) this.found.pop();
      this.found.push({ start: opener.index + 1, startRow: opener.row, end: at, endRow });
    }
    return at + 1;
  }

  private template(from: number): number | undefined {
    TEMPLATE_MARKS.lastIndex = from;
    for (let mark; (mark = TEMPLATE_MARKS.exec(this.text)?.[0]);) {
      const next = TEMPLATE_MARKS.lastIndex;
      if (mark === '${') this.open.push({ index: next - 1, row: 0, substitution: true });
      if (!mark.startsWith('\\')) return next;
    }
    return undefined;
  }

  private slash(at: number): number | undefined {
    const end = this.past(COMMENT, at);
    if (end !== undefined) {
      this.comment = { end, endOfCode: this.endOfCode(at) };
      return end;
    }
    if (this.text[at + 1] === '*') return undefined;
    if (LACKS_OPERAND.test(this.codeBefore(at))) return this.past(REGEX, at);
    return this.followsOperand(at) ? at + 1 : this.past(PLAIN_REST, at + 1);
  }

  /** Skips a comparison or a shift. Any other `<` may open a JSX tag. */
  private angle(at: number): number | undefined {
    if (this.text[at + 1] === '<') return at + 2;
    const isSpaced = /[)+-]$/.test(this.codeBefore(at)) && /[ =]/.test(this.text[at + 1] ?? '');
    return isSpaced || this.followsOperand(at) ? at + 1 : undefined;
  }

  /** At the start of a line, a statement may have ended without its semicolon. */
  private followsOperand(at: number): boolean {
    const before = this.codeBefore(at);
    if (!HAS_OPERAND.test(before) || MAY_BE_KEYWORD.test(before)) return false;
    return !this.text.slice(this.endOfCode(at), at).includes('\n');
  }

  private codeBefore(at: number): string {
    const end = this.endOfCode(at);
    return this.text.slice(Math.max(0, end - LOOK_BACK), end);
  }

  private endOfCode(at: number): number {
    let end = at;
    while (end > 0 && this.text.charCodeAt(end - 1) <= SPACE) end--;
    return end <= this.comment.end ? this.comment.endOfCode : end;
  }

  private past(pattern: RegExp, at: number): number | undefined {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }

  /** Positions are asked for in order. */
  private rowAt(at: number): number {
    while (this.lineEnd < at) {
      const next = this.text.indexOf('\n', this.lineEnd + 1);
      this.lineEnd = next === -1 ? Infinity : next;
      this.row++;
    }
    return this.row;
  }
}
