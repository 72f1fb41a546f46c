import { distance } from 'fastest-levenshtein';

/** The known word closest to what was typed. */
export function nearest(typed: string, known: readonly string[]): string | undefined {
  const gap = (word: string): number => distance(typed.toLowerCase(), word.toLowerCase());
  return known.toSorted((left, right) => gap(left) - gap(right))[0];
}
