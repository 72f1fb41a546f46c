import { readdirSync, type Dirent } from 'node:fs';
import { ioError, isMissing } from '../support/errors.js';
import { compilePatterns, lastMatch, type Pattern } from '../support/glob.js';
import { decodeText } from './decode.js';
import { diskLocation, diskReader } from './disk.js';
import { entryNamed } from './entries.js';
import type { Entry } from './types.js';

export interface IgnoreRules {
  patterns: Pattern[];
  /** Turns the names of a path under the root into those that the patterns are written against. */
  rebase(names: string[]): string[];
}

export interface WalkOptions {
  /** Files read as ignore files in each folder. Later names win, and deeper folders win. */
  ignoreFiles: readonly string[];
  /** Rules from outside the tree, weakest first. */
  inherited?: readonly IgnoreRules[];
  skips(name: string, isFolder: boolean): boolean;
}

/** Lists the regular files under `root` without git. Symbolic links are not followed. */
export function walk(root: string, options: WalkOptions): Entry[] {
  const read = diskReader(root);
  const found: Entry[] = [];
  const visit = (prefix: string, outer: readonly IgnoreRules[]): void => {
    const depth = prefix.split('/').length - 1;
    const own = options.ignoreFiles.flatMap((name) => {
      const bytes = read(entryNamed(prefix + Buffer.from(name).toString('latin1')));
      return bytes ? compilePatterns(decodeText(bytes).split('\n')) : [];
    });
    const rules = own.length
      ? [...outer, { patterns: own, rebase: (names: string[]) => names.slice(depth) }]
      : outer;
    for (const child of children(root, prefix)) {
      const entry = entryNamed(prefix + child.name);
      const names = entry.path.split('/');
      const isFolder = child.isDirectory();
      if (options.skips(names.at(-1)!, isFolder) || isIgnored(rules, names, isFolder)) continue;
      if (isFolder) visit(`${prefix}${child.name}/`, rules);
      else if (child.isFile()) found.push(entry);
    }
  };
  visit('', options.inherited ?? []);
  return found;
}

function children(root: string, prefix: string): Dirent[] {
  const folder = entryNamed(prefix);
  try {
    return readdirSync(diskLocation(root, folder), { withFileTypes: true, encoding: 'latin1' });
  } catch (error) {
    if (isMissing(error)) return [];
    throw ioError('list', folder.path || root, error);
  }
}

function isIgnored(rules: readonly IgnoreRules[], names: string[], isFolder: boolean): boolean {
  for (const { patterns, rebase } of rules.toReversed()) {
    const verdict = lastMatch(patterns, rebase(names), isFolder);
    if (verdict !== undefined) return verdict;
  }
  return false;
}
