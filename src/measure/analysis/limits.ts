import { BeyondLimitError } from '../unmeasurable.js';

/** Levels of the syntax tree. Each term of a chain such as `a + b + c` is one. */
export const MAX_NESTING = 50_000;

/** The parser reports once in a hundred steps, and asks for the text a chunk at a time. */
export const STEPS_PER_REPORT = 100;
export const STEPS_PER_CHUNK = 100;

/** The steps that one parse may take. They are counted, so every machine stops at the same point. */
export function stepsAllowed(characters: number): number {
  return 5_000_000 + 10 * characters;
}

export function tooDeep(path: string): BeyondLimitError {
  return new BeyondLimitError(
    path,
    `it is nested more than ${MAX_NESTING.toLocaleString('en-US')} levels deep`,
  );
}

export function tooHard(path: string, allowed: number): BeyondLimitError {
  return new BeyondLimitError(path, `parsing it takes more than ${allowed.toLocaleString('en-US')} steps`);
}
