import type { Repository } from '../../git/repository.js';
import { decodeText } from '../../source/decode.js';
import { readEntries } from '../../source/git-sources.js';
import type { SourceFile } from '../../source/types.js';
import { CommitStore, type FileChangeRecord } from '../store/commits.js';
import { FileStore } from '../store/files.js';
import { FunctionReader } from '../store/functions.js';
import { required, type Database } from '../store/sqlite.js';
import { matchFunctions, needsTexts, withoutCommon, type Unmatched } from './function-changes.js';
import { limitChangesOf } from './limit-changes.js';
import type { PlannedCommit } from './plan.js';

/** The texts for this many commits come from one run of git. */
const COMMITS_AT_ONCE = 200;

interface Compared {
  commit: PlannedCommit;
  files: FileChangeRecord[];
  unmatched: Unmatched;
  /** The files whose text the match needs. */
  wanted: SourceFile[];
}

/** Stores commits whose files are all measured, oldest first, and calls `written` after each. */
export async function writeCommits(
  db: Database,
  repository: Repository,
  commits: readonly PlannedCommit[],
  written: () => void,
): Promise<void> {
  const [store, files, functions] = [new CommitStore(db), new FileStore(db), new FunctionReader(db)];
  const limits = await limitChangesOf(repository, commits);
  for (let at = 0; at < commits.length; at += COMMITS_AT_ONCE) {
    const group = commits.slice(at, at + COMMITS_AT_ONCE).map((commit) => compare(commit, files, functions));
    for await (const [{ commit, files, unmatched }, texts] of withTexts(repository, group)) {
      const functions = matchFunctions(unmatched, texts);
      store.add({ ...commit, files, functions, limits: limits.get(commit.commit) ?? [] });
      written();
    }
  }
}

function compare(commit: PlannedCommit, store: FileStore, reader: FunctionReader): Compared {
  const unmatched: Unmatched = { before: [], after: [] };
  const files = commit.changes.map(({ path, status, before, after }) => {
    const [oldFile, newFile] = [before, after].map((file) => file && required(store.idOf(file)));
    if (oldFile === newFile) return { path, status, oldFile, newFile };
    const [left, came] = withoutCommon(reader.placements(oldFile), reader.placements(newFile));
    if (left.length > 0) unmatched.before.push({ file: before!, functions: left.map((at) => reader.at(at)) });
    if (came.length > 0) unmatched.after.push({ file: after!, functions: came.map((at) => reader.at(at)) });
    return { path, status, oldFile, newFile };
  });
  const wanted = needsTexts(unmatched) ? [...unmatched.before, ...unmatched.after] : [];
  return { commit, files, unmatched, wanted: wanted.map(({ file }) => file) };
}

async function* withTexts(
  repository: Repository,
  group: readonly Compared[],
): AsyncGenerator<[Compared, Map<string, string>]> {
  const contents = readEntries(
    repository,
    group.flatMap(({ wanted }) => wanted),
  );
  try {
    for (const compared of group) {
      const texts = new Map<string, string>();
      for (const { blob } of compared.wanted) texts.set(blob!, decodeText((await contents.next()).value[1]));
      yield [compared, texts];
    }
  } finally {
    await contents.return(undefined);
  }
}
