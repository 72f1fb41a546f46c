import type { Link } from '../../git/first-parents.js';
import type { Repository } from '../../git/repository.js';
import type { Project } from '../../source/project.js';
import type { SourceFile } from '../../source/types.js';
import { compareText } from '../../support/collections.js';
import { inBatches } from '../store/batch.js';
import { FileStore, readAs } from '../store/files.js';
import type { Database } from '../store/sqlite.js';
import { measureVersions } from './measure-versions.js';
import { planCommits, type PlannedCommit } from './plan.js';
import { writeCommits } from './write-commits.js';

/** The changes of this many commits are held in memory together. */
const LONGEST_RUN = 10_000;

/** Records `links`, oldest first, and returns how many versions of files that took measuring. */
export async function recordCommits(
  db: Database,
  project: Project,
  repository: Repository,
  links: readonly Link[],
): Promise<number> {
  const recorded = db.prepare('SELECT 1 FROM commits WHERE hash = ?');
  let [files, done] = [0, 0];
  for (const run of consecutiveRuns(links)) {
    const complete = recorded.get(run[0]!.parent) === undefined;
    const commits = await planCommits(project, repository, run, complete);
    files += await measureMissing(db, project, repository, commits);
    await inBatches(db, (whole) =>
      writeCommits(db, repository, commits, () => {
        whole();
        project.observer.progress('Recording commits', ++done, links.length);
      }),
    );
  }
  return files;
}

function consecutiveRuns(links: readonly Link[]): Link[][] {
  const runs: Link[][] = [];
  for (const link of links) {
    const run = runs.at(-1);
    if (run && run.length < LONGEST_RUN && run.at(-1)!.commit === link.parent) run.push(link);
    else runs.push([link]);
  }
  return runs;
}

async function measureMissing(
  db: Database,
  { observer }: Project,
  repository: Repository,
  commits: readonly PlannedCommit[],
): Promise<number> {
  const store = new FileStore(db);
  const missing = distinctVersions(commits).filter((file) => store.idOf(file) === undefined);
  let done = 0;
  await inBatches(db, (whole) =>
    measureVersions(repository, missing, (file, record) => {
      store.add(file, record);
      whole();
      observer.progress('Measuring files', ++done, missing.length);
    }),
  );
  return missing.length;
}

/** By path, then by age: neighbours are alike, which git, the parser and the store all gain from. */
function distinctVersions(commits: readonly PlannedCommit[]): SourceFile[] {
  const versions = new Map<string, SourceFile>();
  for (const { before, after } of commits.flatMap(({ changes }) => changes)) {
    for (const file of [before, after]) {
      const key = file && `${file.blob} ${readAs(file)}`;
      if (key && !versions.has(key)) versions.set(key, file);
    }
  }
  return [...versions.values()].sort((left, right) => compareText(left.path, right.path));
}
