import { runGit, type GitPlace } from './run.js';

/** A regular file. `name` holds the bytes of its path, one per character, as git knows no encoding. */
export interface GitFile {
  name: string;
  blob?: string;
}

export interface IndexFile extends GitFile {
  /** Left out of a sparse checkout, or otherwise not compared with the disk by git. */
  unwatched: boolean;
  skipped: boolean;
  unmerged: boolean;
}

export interface GitChange {
  before?: GitFile;
  after?: GitFile;
  unmerged: boolean;
}

function records(output: Buffer): string[] {
  return output.toString('latin1').split('\0').slice(0, -1);
}

export function isRegular(mode: string): boolean {
  return mode.startsWith('100');
}

/** The index, and with `untracked` also the files that are neither tracked nor ignored. */
export async function listIndex(
  place: GitPlace,
  untracked: boolean,
  paths: readonly string[] = [],
): Promise<IndexFile[]> {
  const others = untracked ? ['--others', '--exclude-standard'] : [];
  return parseIndex(await runGit(place, ['ls-files', '-z', '-v', '--stage', ...others, '--', ...paths]));
}

const begun = new WeakMap<GitPlace, Promise<IndexFile[]>>();

/** Has git list the work tree while the caller prepares. That list then holds for as long as `place` is used. */
export function beginListing(place: GitPlace): void {
  const listing = listIndex(place, true);
  // A failure is reported when the list is asked for.
  listing.catch(() => {});
  begun.set(place, listing);
}

export function listWorkTree(place: GitPlace): Promise<IndexFile[]> {
  return begun.get(place) ?? listIndex(place, true);
}

export function parseIndex(output: Buffer): IndexFile[] {
  const files: IndexFile[] = [];
  for (const record of records(output)) {
    const tag = record[0];
    if (tag === '?') {
      files.push({ name: record.slice(2), unwatched: false, skipped: false, unmerged: false });
      continue;
    }
    const tab = record.indexOf('\t');
    const name = record.slice(tab + 1);
    const unmerged = record[tab - 1] !== '0';
    if (!isRegular(record.slice(2, 8)) || (unmerged && files.at(-1)?.name === name)) continue;
    const skipped = tag === 'S' || tag === 's';
    files.push({
      name,
      blob: record.slice(9, tab - 2),
      unwatched: skipped || tag === 'h',
      skipped,
      unmerged,
    });
  }
  return files;
}

export async function listTree(place: GitPlace, commit: string): Promise<GitFile[]> {
  return records(await runGit(place, ['ls-tree', '-r', '-z', commit])).flatMap((record) => {
    const tab = record.indexOf('\t');
    const [mode = '', , blob] = record.slice(0, tab).split(' ');
    return isRegular(mode) ? [{ name: record.slice(tab + 1), blob }] : [];
  });
}

/** Plumbing with every choice spelled out, so that no user's diff settings apply. */
export const RAW_DIFF = ['--raw', '-z', '--no-abbrev', '--no-renames', '--relative', '--ignore-submodules'];

/** Tracked files that may differ between the commit `base` and the index or the work tree. */
export async function diffIndex(place: GitPlace, base: string, staged: boolean): Promise<GitChange[]> {
  const cached = staged ? ['--cached', '--ita-invisible-in-index'] : [];
  return parseRawDiff(await runGit(place, ['diff-index', ...RAW_DIFF, ...cached, base, '--']));
}

export async function diffCommits(place: GitPlace, from: string, to: string): Promise<GitChange[]> {
  return parseRawDiff(await runGit(place, ['diff-tree', '-r', ...RAW_DIFF, from, to, '--']));
}

export function parseRawDiff(output: Buffer): GitChange[] {
  const fields = records(output);
  const changes: GitChange[] = [];
  for (let at = 0; at + 1 < fields.length; at += 2) changes.push(parseChange(fields[at]!, fields[at + 1]!));
  return changes;
}

/** One record of a raw diff, such as `:100644 100644 <id> <id> M`. */
export function parseChange(header: string, name: string): GitChange {
  const [oldMode = '', newMode = '', oldBlob, newBlob, status] = header.slice(1).split(' ');
  return {
    before: isRegular(oldMode) ? { name, blob: oldBlob } : undefined,
    after: isRegular(newMode) ? { name, blob: newBlob } : undefined,
    unmerged: status === 'U',
  };
}
