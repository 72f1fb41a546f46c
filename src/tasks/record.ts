import { unmeasuredFiles, withHistory, type UnmeasuredFile } from '../history/index.js';
import type { Project } from '../source/project.js';

export interface RecordOptions {
  /** `B` for all commits up to B, or `A..B` for those after A. Default: all up to HEAD. */
  range?: string;
}

export interface RecordResult {
  /** First-parent commits in the range, all of them now in the database. */
  commits: number;
  /** How many of them were new to it. */
  recorded: number;
  /** Versions of files that were measured for those. */
  measured: number;
  /** A shallow clone cut the range short. */
  shallow: boolean;
  /** Files with a version past the parser's limits, whose functions the history lacks. */
  unmeasured: UnmeasuredFile[];
}

export async function record(project: Project, { range }: RecordOptions = {}): Promise<RecordResult> {
  return withHistory(project, { range, durable: true }, (history) => ({
    commits: history.commits.length,
    recorded: history.recorded.commits,
    measured: history.recorded.files,
    shallow: history.shallow,
    unmeasured: unmeasuredFiles(history),
  }));
}
