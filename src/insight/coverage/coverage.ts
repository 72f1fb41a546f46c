import type { LineHits, Span } from './line-hits.js';

/** Which lines of the project ran. Undefined always means "no data", never "not run". */
export class Coverage {
  constructor(private readonly files: ReadonlyMap<string, LineHits>) {}

  /** The share of a function's lines that ran, from 0 (never called) to 1. */
  of(path: string, fn: Span): number | undefined {
    return this.files.get(path)?.share(fn);
  }

  /** The stretches of a function that never ran. */
  missed(path: string, fn: Span): Span[] | undefined {
    return this.of(path, fn) === undefined ? undefined : this.files.get(path)?.missed(fn);
  }

  has(path: string): boolean {
    return this.files.has(path);
  }
}
