import type { Kind } from './types.js';

/**
 * A body is known by its lines, blind to layout and mostly to the names of variables. A sketch keeps
 * one telling line, a landmark, from each stretch of the body, so any piece long enough to be a
 * violation holds several.
 * Sketches are stored in baselines: changing how lines are hashed is a change of format.
 */

export interface Sketch {
  /** How many lines of the body say anything. */
  size: number;
  landmarks: number[];
}

export interface Body extends Sketch {
  marks: ReadonlySet<number>;
  /** As written. */
  lines: readonly string[];
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const LETTERS_PER_NUMBER = 3;
const NUMBERS = LETTERS.length ** LETTERS_PER_NUMBER;
const FEWEST_LANDMARKS = 20;
const MOST_LANDMARKS = 400;
const LINES_PER_LANDMARK: Record<Kind, number> = { function: 6, file: 40 };
/** Shorter lines, such as `return nil`, are found in unrelated code. */
const TELLING_LENGTH = 14;

/** No formatter leaves more than this on one line. */
const LONGEST_LINE = 160;
const OPEN_END = /(?:[([,=?\\]|&&|\|\||=>|\s[-+|])$/;
const OPEN_START = /^(?:[)\]?]|\.\w|&&|\|\||[+:|]\s)/;

/** What a function gains when it becomes a method. */
const RECEIVER = /\$?\b(?:this|self)(?:\.|->|::)/g;
const LAYOUT = /[\s"'`,;.(){}\\]+/g;
/** A lower-case word that is no member, call or label. Strings are captured, to be kept. */
const VARIABLE = /("[^"]*"|'[^']*'|`[^`]*`)|(?<![\w$.]|::|->)\$?[a-z_]\w*\b(?!\s*\(|[:!])/g;
const PROSE = /(?: [a-z]+){4} /;
const ENOUGH = /^(?:\W*\w){8}/;
const WORD = /[\w\u0080-\uffff]/;

export function bodyOf(kind: Kind, lines: readonly string[]): Body {
  const telling = tellingLines(kind, lines);
  const hashes = telling.map(hash);
  const counts = new Map<number, number>();
  for (const mark of hashes) counts.set(mark, (counts.get(mark) ?? 0) + 1);
  const wanted = Math.max(FEWEST_LANDMARKS, Math.ceil(hashes.length / LINES_PER_LANDMARK[kind]));
  const stretches = Math.min(hashes.length, wanted, MOST_LANDMARKS);
  const rank = (at: number): number =>
    (counts.get(hashes[at]!)! > 1 ? 2 * NUMBERS : 0) +
    (telling[at]!.length < TELLING_LENGTH ? NUMBERS : 0) +
    hashes[at]!;
  const landmarks = Array.from({ length: stretches }, (_, stretch) => {
    let best = Math.floor((stretch * hashes.length) / stretches);
    const end = Math.floor(((stretch + 1) * hashes.length) / stretches);
    for (let at = best + 1; at < end; at++) if (rank(at) < rank(best)) best = at;
    return hashes[best]!;
  });
  return { size: Math.min(hashes.length, NUMBERS - 1), landmarks, marks: new Set(hashes), lines };
}

/** A function's first line holds its name, so it counts only when there is nothing else. */
function tellingLines(kind: Kind, lines: readonly string[]): string[] {
  const clean = (some: readonly string[]): string[] => some.map(essence).filter((line) => WORD.test(line));
  const whole = unwrapped(lines);
  if (kind === 'file') return clean(whole);
  const body = clean(whole.slice(1));
  return body.length > 0 ? body : clean([(whole[0] ?? '').replace(/^[^(]*/, '')]);
}

/** Joins what a formatter may have wrapped. What is too long for one line, such as a table, stays as it is. */
function unwrapped(lines: readonly string[]): string[] {
  const whole: string[] = [];
  const trimmed = lines.map((line) => line.trim());
  let [start, length] = [0, 0];
  for (let at = 0; at < trimmed.length; at++) {
    length += trimmed[at]!.length;
    if (continues(trimmed[at]!, trimmed[at + 1] ?? '', at === 0)) continue;
    if (length <= LONGEST_LINE && start < at) whole.push(trimmed.slice(start, at + 1).join(' '));
    else for (; start <= at; start++) whole.push(trimmed[start]!);
    [start, length] = [at + 1, 0];
  }
  return whole;
}

function continues(line: string, next: string, isFirst: boolean): boolean {
  if (next === '') return false;
  if (line.endsWith('{')) return !isFirst && next.endsWith(',');
  return OPEN_END.test(line.slice(-2)) || OPEN_START.test(next);
}

/** Lines recur, and those of a nested function are also its parent's. */
const essences = new Map<string, string>();
const MOST_ESSENCES = 4000;

function essence(line: string): string {
  let known = essences.get(line);
  if (known === undefined) {
    if (essences.size === MOST_ESSENCES) essences.clear();
    essences.set(line, (known = essenceOf(line)));
  }
  return known;
}

/** A line without its layout, and without its variables' names if it says enough without them. */
function essenceOf(line: string): string {
  const plain = line.replace(RECEIVER, '');
  const isCode = plain.length <= 2 * LONGEST_LINE && !PROSE.test(plain);
  const blind = isCode ? plain.replace(VARIABLE, '$1').replace(LAYOUT, '') : '';
  return ENOUGH.test(blind) ? blind : plain.replace(LAYOUT, '');
}

/** FNV-1a, folded to what three letters can hold. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193);
  return ((value ^ (value >>> 15)) >>> 0) % NUMBERS;
}

/** How many of the sketch's landmarks the body still holds. */
export function hits(sketch: Sketch, body: Body): number {
  let count = 0;
  for (const landmark of sketch.landmarks) if (body.marks.has(landmark)) count++;
  return count;
}

export function encodeSketch({ size, landmarks }: Sketch): string {
  const base = LETTERS.length;
  const letters = (value: number): string =>
    LETTERS[Math.floor(value / base / base)]! +
    LETTERS[Math.floor(value / base) % base]! +
    LETTERS[value % base]!;
  return [size, ...landmarks].map(letters).join('');
}

export function isSketch(text: string): boolean {
  return /^[a-zA-Z]+$/.test(text) && text.length % LETTERS_PER_NUMBER === 0;
}

export function decodeSketch(text: string): Sketch {
  const numbers: number[] = [];
  for (let at = 0; at < text.length; at += LETTERS_PER_NUMBER) {
    const digit = (offset: number): number => LETTERS.indexOf(text[at + offset]!);
    numbers.push((digit(0) * LETTERS.length + digit(1)) * LETTERS.length + digit(2));
  }
  return { size: numbers[0] ?? 0, landmarks: numbers.slice(1) };
}
