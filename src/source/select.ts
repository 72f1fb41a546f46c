import type { Config } from '../config/config.js';
import { languageOfExtension } from '../languages/index.js';
import { pathMatcher } from '../support/glob.js';
import { escaped } from '../support/text.js';
import { markedPaths } from './attributes.js';
import type { Entry, Source, SourceFile } from './types.js';

/** The language that a path's extension suggests. */
export function languageOfPath(path: string, config: Config): string | undefined {
  const dot = path.lastIndexOf('.');
  if (dot <= path.lastIndexOf('/') + 1) return undefined;
  const extension = path.slice(dot + 1).toLowerCase();
  return languageOfExtension(extension)?.name ?? config.extensions.get(extension);
}

/** Tests whether `[scan]` leaves a path out. */
export function exclusionTest({ scan }: Config): (path: string) => boolean {
  const excluded = pathMatcher(scan.exclude);
  const folder = new RegExp(`(?:^|/)${anyOf(scan.skip_dirs)}/`);
  const suffix = new RegExp(`${anyOf(scan.skip_suffixes)}$`, 'i');
  return (path) => folder.test(path) || suffix.test(path) || excluded(path);
}

/** A pattern for any of the texts, taken literally. With none, it never matches. */
function anyOf(texts: readonly string[]): string {
  return `(?:${[...texts.map(escaped), '[]'].join('|')})`;
}

/** The entries that have a language and that `[scan]` does not leave out. */
export function sourceFiles(entries: readonly Entry[], config: Config): SourceFile[] {
  const isExcluded = exclusionTest(config);
  const files: SourceFile[] = [];
  for (const entry of entries) {
    const language = languageOfPath(entry.path, config);
    if (language !== undefined && !isExcluded(entry.path)) files.push(Object.assign({}, entry, { language }));
  }
  return files;
}

/** A source with the config that says which of its files count. */
export interface View {
  source: Source;
  config: Config;
  /** The way from git's top level to the root: empty, or ending in `/`. */
  prefix: string;
}

/** The files that the gate sees, among `entries` or else in the whole source. */
export async function selectFiles(view: View, entries?: readonly Entry[]): Promise<SourceFile[]> {
  const listing = entries ? undefined : await view.source.list();
  const files = sourceFiles(entries ?? listing!, view.config);
  const marked = await markedPaths(
    view.source,
    files.map(({ path }) => path),
    view.prefix,
    listing,
  );
  return marked.size === 0 ? files : files.filter(({ path }) => !marked.has(path));
}
