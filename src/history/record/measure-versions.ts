import type { Repository } from '../../git/repository.js';
import { survey } from '../../measure/measure-content.js';
import { AnalysisPool } from '../../measure/pool.js';
import { EVERYTHING, type Measurement } from '../../measure/types.js';
import { readEntries } from '../../source/git-sources.js';
import type { SourceFile } from '../../source/types.js';
import { CodesizeError } from '../../support/errors.js';
import type { FileRecord } from '../store/files.js';
import { textHashes } from './text-hashes.js';

/** Measures versions of files from git's objects, and hands each to `store` as it is done. */
export async function measureVersions(
  repository: Repository,
  versions: readonly SourceFile[],
  store: (file: SourceFile, record: FileRecord) => void,
): Promise<void> {
  const pool = new AnalysisPool();
  const started = new Set<Promise<void>>();
  const failures: unknown[] = [];
  try {
    for await (const [file, bytes] of readEntries(repository, versions)) {
      const work: Promise<void> = measureVersion(pool, file, bytes)
        .then((record) => (failures.length > 0 ? undefined : store(file, record)))
        .catch((error: unknown) => void failures.push(error))
        .finally(() => started.delete(work));
      started.add(work);
      await pool.room();
      if (failures.length > 0) break;
    }
  } finally {
    await Promise.all(started);
    pool.close();
  }
  if (failures.length > 0) throw failures[0];
}

async function measureVersion(pool: AnalysisPool, file: SourceFile, bytes: Buffer): Promise<FileRecord> {
  let known: Measurement = { language: file.language, lines: 0, functions: [] };
  try {
    const { measurement, job } = survey(file, bytes, () => EVERYTHING);
    known = measurement;
    if (!job) return { ...known, textHashes: [] };
    const { functions } = await pool.analyze(job);
    return { ...known, functions, textHashes: textHashes(job.text, functions) };
  } catch (error) {
    const problem = limitPassed(error, file.path);
    if (problem === undefined) throw error;
    return { ...known, textHashes: [], problem };
  }
}

/** Only a stated limit is a fact about the file. A thread that died may do better next time. */
export function limitPassed(error: unknown, path: string): string | undefined {
  const lead = `cannot measure ${path}: `;
  if (!(error instanceof CodesizeError) || !error.message.startsWith(lead)) return undefined;
  const cause = error.message.slice(lead.length);
  return /^(?:it|its|parsing) /.test(cause) ? cause : undefined;
}
