import type { FunctionRun } from '../../src/history/store/files.js';

/** The functions of all runs, at their lines in the file. */
export function flattened(runs: FunctionRun[]): object[] {
  return runs.flatMap(({ offset, functions }) =>
    functions.map(({ fn, textHash }) => ({
      ...fn,
      line: fn.line + offset,
      endLine: fn.endLine + offset,
      textHash,
    })),
  );
}
