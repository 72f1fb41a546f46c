import { isWithin } from '../../source/entries.js';
import { LISTED, required, tuples } from '../store/sqlite.js';
import type { History } from '../types.js';
import { listedCommits, once, positionsOf } from './positions.js';

/** The newest change to each path, from a commit back to one that lists all its files. */
const FILES_OF_COMMIT = `
  WITH RECURSIVE line (id, parent, complete, age) AS (
    SELECT id, parent, complete, 0 FROM commits WHERE id = ?
    UNION ALL
    SELECT c.id, c.parent, c.complete, age + 1 FROM line JOIN commits c ON c.hash = line.parent
    WHERE NOT line.complete AND age < (SELECT count(*) FROM commits)
  )
  SELECT path_id, new_file_id, min(age) FROM line JOIN file_changes ON commit_id = line.id
  WHERE old_file_id IS NOT NULL OR new_file_id IS NOT NULL
  GROUP BY path_id HAVING new_file_id IS NOT NULL`;

/** The id of each source file's version at the commit with the index `at`, by path id. */
export function filesAt({ store }: History, at: number): Map<number, number> {
  const rows = tuples<[number, number]>(store.db, FILES_OF_COMMIT, store.ids[at]);
  return new Map(rows.map(([pathId, fileId]) => [pathId, fileId]));
}

export const openingFiles = once((history) => filesAt(history, 0));

export const storedPaths = once(
  ({ store }) => new Map(tuples<[number, string]>(store.db, 'SELECT id, path FROM paths')),
);

export function pathOf(history: History, id: number): string {
  return required(storedPaths(history).get(id));
}

/**
 * For each of `history.commits`, the paths that it added, modified or deleted: every regular file
 * under the root, source code or not. A renamed file appears under both its names.
 */
export function changedFiles(history: History): string[][] {
  const sql = `SELECT commit_id, path_id FROM file_changes WHERE commit_id IN ${LISTED} AND status != 'unchanged'`;
  const [positions, paths] = [positionsOf(history), storedPaths(history)];
  const changed = history.commits.map((): string[] => []);
  for (const [commitId, pathId] of tuples<[number, number]>(history.store.db, sql, listedCommits(history))) {
    changed[positions.get(commitId)!]!.push(required(paths.get(pathId)));
  }
  return changed;
}

/** The indexes of the commits that added files, and changed no others. */
export function onlyAdding(history: History): number[] {
  const sql = `
    SELECT commit_id FROM file_changes WHERE commit_id IN ${LISTED}
    GROUP BY commit_id HAVING min(status = 'added')`;
  const positions = positionsOf(history);
  const rows = tuples<[number]>(history.store.db, sql, listedCommits(history));
  return rows.map(([id]) => positions.get(id)!).sort((left, right) => left - right);
}

export interface UnmeasuredFile {
  path: string;
  /** E.g. "it is nested more than 50,000 levels deep". */
  problem: string;
}

/** The files that were past the parser's limits at some commit of the span. */
export function unmeasuredFiles(history: History): UnmeasuredFile[] {
  const { db } = history.store;
  const problems = new Map(
    tuples<[number, string]>(db, 'SELECT id, problem FROM files WHERE problem IS NOT NULL'),
  );
  if (problems.size === 0) return [];
  const sql = `SELECT path_id, new_file_id FROM file_changes WHERE commit_id IN ${LISTED} AND new_file_id IN ${LISTED}`;
  const later = tuples<[number, number]>(
    db,
    sql,
    listedCommits(history),
    JSON.stringify([...problems.keys()]),
  );
  const byPath = new Map([...openingFiles(history), ...later].filter(([, fileId]) => problems.has(fileId)));
  return [...byPath].map(([pathId, fileId]) => ({
    path: pathOf(history, pathId),
    problem: problems.get(fileId)!,
  }));
}

/** Whether any recorded commit has a file at or under `path`. */
export function sawPath(history: History, path: string): boolean {
  return [...storedPaths(history).values()].some((stored) => isWithin(stored, [path]));
}
