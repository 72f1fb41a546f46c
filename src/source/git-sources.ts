import { posix } from 'node:path';
import { listIndex, listTree } from '../git/listing.js';
import { readBlobs } from '../git/objects.js';
import type { Repository } from '../git/repository.js';
import { CodesizeError } from '../support/errors.js';
import { decodeText } from './decode.js';
import { blobEntry } from './entries.js';
import type { Entry, Source } from './types.js';

/** The files of a commit. `read` takes any entry that has a blob, whichever commit it is from. */
export function commitSource(repository: Repository, commit: string): Source {
  return {
    list: async () => (await listTree(repository, commit)).map(blobEntry),
    read: (entries) => readEntries(repository, entries),
    texts: (paths) => readTexts(repository, `${commit}:`, paths),
  };
}

/** What is staged. */
export function indexSource(repository: Repository): Source {
  return {
    list: async () => (await listIndex(repository, false)).map(blobEntry),
    read: (entries) => readEntries(repository, entries),
    texts: (paths) => readTexts(repository, ':0:', paths),
  };
}

export async function* readEntries<Item extends Entry>(
  repository: Repository,
  entries: readonly Item[],
): AsyncGenerator<[Item, Buffer]> {
  const blobs = entries.map(({ blob }) => blob!);
  let index = 0;
  for await (const content of readBlobs(repository, blobs)) {
    const entry = entries[index++]!;
    if (!content) {
      const remedy = 'Run `git fetch --refetch`, or `git fsck` if the repository is damaged.';
      throw new CodesizeError(`git lacks the content of ${entry.path} (${entry.blob})`, remedy);
    }
    yield [entry, content];
  }
}

async function readTexts(
  repository: Repository,
  revision: string,
  paths: readonly string[],
): Promise<Map<string, string>> {
  // Git takes these names one to a line.
  const asked = paths.filter((path) => !/[\r\n]/.test(path));
  const names = asked.map((path) => revision + posix.join(repository.prefix, path));
  const texts = new Map<string, string>();
  let index = 0;
  for await (const content of readBlobs(repository, names)) {
    const path = asked[index++]!;
    if (content) texts.set(path, decodeText(content));
  }
  return texts;
}
