import { CodesizeError } from '../support/errors.js';

/** Checks an option's value against the words it allows. */
export function choice<const Word extends string>(flag: string, value: string, words: readonly Word[]): Word {
  if ((words as readonly string[]).includes(value)) return value as Word;
  throw new CodesizeError(`${flag} must be one of ${words.join(', ')} (found "${value}")`);
}

export function wholeNumber(flag: string, value: string, least?: number): number;
export function wholeNumber(flag: string, value: string | undefined, least?: number): number | undefined;
export function wholeNumber(flag: string, value: string | undefined, least = 0): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
  throw new CodesizeError(`${flag} must be a whole number of at least ${least} (found "${value}")`);
}
