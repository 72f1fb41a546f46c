import { createHash } from 'node:crypto';
import { join, posix } from 'node:path';
import { languageNamed } from '../../languages/index.js';

import { analyzerFingerprint } from '../../measure/cache/fingerprint.js';
import { type Address, Store } from '../../measure/cache/store.js';
import type { SourceFile } from '../../source/types.js';
import type { SourceText } from '../find-function.js';
import { extractSummary, type Summary } from './facts/extract.js';
import type { Workspace } from './workspace.js';

/** Summaries by content, in the same kind of store as measurements. */
interface Cache {
  store: Store;
  family: string;
}

/** What `graph` and a folder's outline need of every file that has a grammar. */
export async function* summariesOf(
  workspace: Workspace,
  files: readonly SourceFile[],
): AsyncGenerator<[SourceText, Summary]> {
  const { cacheFolder, observer } = workspace.project;
  const cache = cacheFolder === undefined ? undefined : openCache(cacheFolder);
  const parsable = files.filter(({ language }) => languageNamed(language));
  let done = 0;
  for await (const source of workspace.read(parsable)) {
    const summary = await workspace.orWarn(() =>
      cache ? throughCache(cache, source) : extractSummary(source),
    );
    if (summary) yield [source, summary];
    observer.progress('Reading', ++done, parsable.length);
  }
  observer.progress('Reading', parsable.length, parsable.length);
  cache?.store.save();
}

function openCache(folder: string): Cache | undefined {
  const family = analyzerFingerprint()?.slice(0, 16);
  return family === undefined ? undefined : { store: new Store(join(folder, 'navigation')), family };
}

async function throughCache({ store, family }: Cache, source: SourceText): Promise<Summary> {
  const id = createHash('sha1').update(source.text).digest('hex');
  const key = JSON.stringify([id, source.language, posix.extname(source.path)]);
  const address: Address = { shard: `${family}-0${id[0]}`, key };
  const stored = store.get(address);
  if (stored !== undefined) return JSON.parse(stored) as Summary;
  const summary = await extractSummary(source);
  store.set(address, JSON.stringify(summary));
  return summary;
}
