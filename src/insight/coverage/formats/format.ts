import type { LineHits } from '../line-hits.js';

export interface CoverageReport {
  /** By path, as the report spells it. */
  files: Map<string, LineHits>;
  /** Folders that the report says its paths start from. */
  sourceFolders?: string[];
}

export interface CoverageFormat {
  name: string;
  /** Matches the start of a report in this format. */
  opening: RegExp;
  /** Throws an `Error` that says what is wrong. */
  parse(text: string): CoverageReport | Promise<CoverageReport>;
}
