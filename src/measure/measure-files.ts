import type { Location } from '../source/project.js';
import type { Source, SourceFile } from '../source/types.js';
import { compareText } from '../support/collections.js';
import { measureContent, type NeedsFor } from './measure-content.js';
import { AnalysisPool } from './pool.js';
import type { Measurement } from './types.js';

export type { NeedsFor } from './measure-content.js';

export type MeasuredFile = SourceFile & Measurement;

/** Sorted by path. A file that was deleted from the work tree meanwhile is left out. */
export async function measureFiles(
  location: Location,
  source: Source,
  files: readonly SourceFile[],
  needs: NeedsFor,
): Promise<MeasuredFile[]> {
  const pool = new AnalysisPool();
  const measured: MeasuredFile[] = [];
  const started: Promise<unknown>[] = [];
  let failed = false;
  try {
    for await (const [file, bytes] of source.read(files.toSorted(byPath))) {
      const work = measureContent(pool, file, bytes, needs).then((measurement) => {
        location.observer.progress('Measuring', measured.push({ ...file, ...measurement }), files.length);
      });
      work.catch(() => (failed = true));
      started.push(work);
      await pool.room();
      if (failed) break;
    }
  } finally {
    await inOrder(started).finally(() => pool.close());
    location.observer.progress('Measuring', files.length, files.length);
  }
  return measured.sort(byPath);
}

/** Of several failures, that of the first file is reported, whichever thread was quicker. */
async function inOrder(started: Promise<unknown>[]): Promise<void> {
  for (const work of started) await work;
}

function byPath(left: SourceFile, right: SourceFile): number {
  return compareText(left.path, right.path);
}
