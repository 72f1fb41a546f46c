import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { analyzerFingerprint } from '../../../measure/cache/fingerprint.js';
import { type Address, Store } from '../../../measure/cache/store.js';
import type { SourceFile } from '../../../source/types.js';
import type { SourceText } from '../../find-function.js';
import { extractImports } from '../facts/extract.js';
import type { ImportFact } from '../facts/types.js';
import { navigationOf } from '../languages/index.js';
import type { Modules } from '../modules/types.js';
import type { Workspace } from '../workspace.js';

export interface Import extends ImportFact {
  /** The project's files that it leads to. */
  files: string[];
  /** Without files, it is either `external` or should have led somewhere. */
  status: 'resolved' | 'external' | 'unresolved';
}

/** By importing file, for those of `files` whose language has imports. */
export async function importsOf(
  workspace: Workspace,
  files: readonly SourceFile[],
): Promise<Map<string, Import[]>> {
  const { cacheFolder, observer } = workspace.project;
  const cache = ImportCache.open(cacheFolder);
  const found = new Map<string, Import[]>();
  const linked = files.filter(({ language }) => navigationOf(language));
  for await (const source of workspace.read(linked)) {
    if (!navigationOf(source.language)) continue;
    const facts = await workspace.orWarn(() => (cache ? cache.importsOf(source) : extractImports(source)));
    found.set(source.path, await resolveImports(workspace, source, facts ?? []));
    observer.progress('Reading imports', found.size, linked.length);
  }
  observer.progress('Reading imports', linked.length, linked.length);
  cache?.store.save();
  return found;
}

export async function resolveImports(
  workspace: Workspace,
  source: SourceText,
  facts: readonly ImportFact[],
): Promise<Import[]> {
  const modules = await workspace.modules(navigationOf(source.language)!);
  return facts.map((fact) => {
    const files = filesOf(modules, fact.specifier, source);
    const lost = modules.isLocal(fact.specifier, source.path) ? 'unresolved' : 'external';
    return { ...fact, files, status: files.length > 0 ? 'resolved' : lost };
  });
}

/** Where a specifier may go on to an item, the longest start of it that is a module counts. */
function filesOf(modules: Modules, specifier: string, source: SourceText): string[] {
  const files = modules.files(specifier, source.path);
  const { separator } = modules;
  if (separator === undefined) return files;
  if (files.length > 1) return files.filter((path) => source.text.includes(posix.parse(path).name));
  const end = specifier.lastIndexOf(separator);
  if (files.length > 0 || end === -1 || end + separator.length === specifier.length) return files;
  const start = specifier.slice(0, end);
  const outer = filesOf(modules, /^\.*$/.test(start) ? `${start}.` : start, source);
  return outer.length === 1 ? outer : [];
}

/** Imports by content, in the same kind of store as measurements. */
class ImportCache {
  private constructor(
    readonly store: Store,
    private readonly family: string,
  ) {}

  /** The built file names all that it imports by a hash of its content, so its digest covers the records. */
  static open(folder: string | undefined): ImportCache | undefined {
    const analyzer = folder === undefined ? undefined : analyzerFingerprint();
    if (folder === undefined || analyzer === undefined) return undefined;
    const digest = createHash('sha1')
      .update(analyzer)
      .update(readFileSync(new URL(import.meta.url)));
    return new ImportCache(new Store(join(folder, 'imports')), digest.digest('hex').slice(0, 16));
  }

  async importsOf(source: SourceText): Promise<ImportFact[]> {
    const id = createHash('sha1').update(source.text).digest('hex');
    const key = JSON.stringify([id, source.language, posix.extname(source.path)]);
    const address: Address = { shard: `${this.family}-0${id[0]}`, key };
    const stored = this.store.get(address);
    if (stored !== undefined) return JSON.parse(stored) as ImportFact[];
    const facts = await extractImports(source);
    this.store.set(address, JSON.stringify(facts));
    return facts;
  }
}
