const NEWLINE = 10;
const SPACE = 32;

export interface Range {
  start: number;
  end: number;
}

/** Matches a language's comments, in the first group, and its strings. */
export function lexicon(comments: readonly RegExp[], strings: readonly RegExp[]): RegExp {
  const any = (patterns: readonly RegExp[]): string => patterns.map(({ source }) => source).join('|');
  return new RegExp(`(${any(comments)})|${any(strings)}`, 'gm');
}

export const LINE_COMMENT = /\/\/.*/;
export const BLOCK_COMMENT = /\/\*[^]*?(?:\*\/|(?![^]))/;
export const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?/;
export const TRIPLE_STRING = /"""[^]*?"{3,}/;
export const CHARACTER = /'(?:[^'\\\n]|\\.[^'\n]{0,9}|[\ud800-\udfff]{2}|\w{4})'/;

function unitsOf(text: string): Uint16Array {
  const units = new Uint16Array(text.length);
  Buffer.from(units.buffer).write(text, 'utf16le');
  return units;
}

function textOf(units: Uint16Array): string {
  return Buffer.from(units.buffer, units.byteOffset, units.byteLength).toString('utf16le');
}

/** A file being rewritten for the parser. Its length and its comments never change. */
export class Draft {
  private readonly units: Uint16Array;
  private readonly masked: Uint16Array;

  constructor(text: string, skipped: RegExp) {
    this.units = unitsOf(text);
    this.masked = this.units.slice();
    for (const { 0: token, 1: comment, index } of text.matchAll(skipped)) {
      const filler = comment === undefined ? '"'.charCodeAt(0) : SPACE;
      for (let at = index; at < index + token.length; at++) {
        if (this.masked[at] !== NEWLINE) this.masked[at] = filler;
      }
    }
  }

  text(start?: number, end?: number): string {
    return textOf(this.units.subarray(start, end));
  }

  /** The text with spaces for its comments and quotes for its strings. */
  code(start?: number, end?: number): string {
    return textOf(this.masked.subarray(start, end));
  }

  erase(start: number, end: number): void {
    for (let at = start; at < end; at++) {
      if (this.masked[at]! > SPACE) this.units[at] = this.masked[at] = SPACE;
    }
  }

  /** Leaves the text to the parser, but treats it as a comment here. */
  hide(start: number, end: number): void {
    for (let at = start; at < end; at++) if (this.masked[at] !== NEWLINE) this.masked[at] = SPACE;
  }

  write(start: number, text: string): void {
    for (let at = 0; at < text.length; at++) {
      this.units[start + at] = this.masked[start + at] = text.charCodeAt(at);
    }
  }
}
