import type { LimitedMetric } from '../measure/types.js';
import type { Debt, Kind } from './violations.js';

export type Status =
  | 'kept'
  | 'shrunk'
  | 'moved'
  | 'split'
  | 'retired'
  | 'grown'
  | 'new'
  | 'loosened'
  /** New or grown, and covered by an `accept` in the same change. */
  | 'accepted'
  /** Over only because its limit came down since the baseline was written. */
  | 'tightened'
  /** Over only because this release measures differently from the one that wrote the baseline. */
  | 'remeasured';

/** What became of one metric of one function or file. */
export interface Finding {
  status: Status;
  /** A `new` or `grown` finding that does not fail is a warning. */
  fails: boolean;
  kind: Kind;
  path: string;
  /** Empty for a file. */
  name: string;
  /** Absent where it is `retired`. */
  line?: number;
  endLine?: number;
  metric: LimitedMetric;
  /** Absent where it is `retired`. For `loosened`, the allowance as it was edited. */
  value?: number;
  allowed?: number;
  limit?: number;
  /** Only when it moved or split. */
  from?: { path: string; name: string };
  /** Why it was accepted. */
  reason?: string;
  /** What else the reader must know to act on it. */
  note?: string;
  /** The way out of a failure, where `accept` is not the one. */
  remedy?: string;
}

export interface CheckResult {
  ok: boolean;
  /** What the code was held against. */
  mode: 'baseline' | 'base' | 'staged';
  /** The commits that `--base` or `--staged` stood for. */
  bases?: string[];
  /** Every finding but `kept`: failures first, then by path and line. */
  findings: Finding[];
  /** How many files were looked at: with `--base` and `--staged`, only the changed ones. */
  files: number;
  /** Today's debt in those files. */
  debt: Debt;
  /** Today's debt less what it was held against. */
  change: Debt;
  warnings: string[];
}
