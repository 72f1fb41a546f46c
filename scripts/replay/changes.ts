import { posix } from 'node:path';
import { firstParents, readCommits, type LoggedCommit } from '../../src/git/first-parents.js';
import type { GitFile } from '../../src/git/listing.js';
import type { Repository } from '../../src/git/repository.js';
import { decodeText } from '../../src/source/decode.js';
import { blobEntry } from '../../src/source/entries.js';
import { commitSource, readEntries } from '../../src/source/git-sources.js';
import type { Project } from '../../src/source/project.js';
import { languageOfPath, type View } from '../../src/source/select.js';
import type { Entry, Source } from '../../src/source/types.js';
import type { Change } from '../../src/tasks/gate/change.js';

/** Starting git costs more than judging a commit, so the blobs of this many are read at once. */
const BATCH = 50;
const ATTRIBUTES = '.gitattributes';

/** The last `count` first-parent commits up to `tip`, oldest first, each as a change to its parent. */
export async function* changesUpTo(
  { config, prefix }: Project,
  repository: Repository,
  tip: string,
  count: number,
): AsyncGenerator<[LoggedCommit, Change]> {
  const links = (await firstParents(repository, tip, { count })).filter(({ parent }) => parent);
  if (links.length === 0) return;
  const commits = await readCommits(repository, links, ATTRIBUTES);
  const isRead = (entry: Entry): boolean => isAttributes(entry) || !!languageOfPath(entry.path, config);
  let attributes = (await commitSource(repository, links[0]!.parent!).list()).filter(isAttributes);
  for (let from = 0; from < commits.length; from += BATCH) {
    const batch = commits.slice(from, from + BATCH);
    const entries = batch.flatMap((commit) => [...side(commit, 'before'), ...side(commit, 'after')]);
    const blobs = await contentsOf(repository, [...attributes, ...entries.filter(isRead)]);
    const viewOf = (id: string): View => {
      return { source: preloaded(commitSource(repository, id), blobs, attributes), config, prefix };
    };
    for (const commit of batch) {
      const [before, after] = [side(commit, 'before'), side(commit, 'after')];
      const touched = new Set([...before, ...after].map(({ path }) => path));
      const base = viewOf(commit.parent!);
      attributes = [...attributes.filter(({ path }) => !touched.has(path)), ...after.filter(isAttributes)];
      yield [
        commit,
        { before, after, base, head: viewOf(commit.commit), touches: (path) => touched.has(path) },
      ];
    }
  }
}

function isAttributes({ path }: Pick<Entry, 'path'>): boolean {
  return posix.basename(path) === ATTRIBUTES;
}

function side({ changes }: LoggedCommit, which: 'before' | 'after'): Entry[] {
  return changes.flatMap((change): GitFile | [] => change[which] ?? []).map(blobEntry);
}

async function contentsOf(repository: Repository, entries: Entry[]): Promise<Map<string, Buffer>> {
  const distinct = [...new Map(entries.map((entry) => [entry.blob, entry])).values()];
  const blobs = new Map<string, Buffer>();
  for await (const [{ blob }, content] of readEntries(repository, distinct)) blobs.set(blob!, content);
  return blobs;
}

function preloaded(source: Source, blobs: Map<string, Buffer>, attributes: Entry[]): Source {
  return {
    list: () => source.list(),
    async *read(entries) {
      for (const entry of entries) yield [entry, blobs.get(entry.blob!)!];
    },
    async texts(paths) {
      if (!paths.every((path) => isAttributes({ path }) && !path.startsWith('../')))
        return source.texts(paths);
      const asked = attributes.filter(({ path }) => paths.includes(path));
      return new Map(asked.map(({ path, blob }) => [path, decodeText(blobs.get(blob!)!)]));
    },
  };
}
