import type { Repository } from './repository.js';
import { runGit } from './run.js';

/** For each full commit id, whether it has the repository's `cwd`. */
export async function hasFolder(repository: Repository, commits: readonly string[]): Promise<boolean[]> {
  const input = commits.map((commit) => `${commit}:./\n`).join('');
  const output = await runGit(repository, ['cat-file', '--batch-check=%(objecttype)'], input);
  return output
    .toString('latin1')
    .split('\n', commits.length)
    .map((type) => type === 'tree');
}

/** Whether git takes any file under `cwd` at the commit `to` for one that was elsewhere at `from`. */
export async function wasMovedIn(
  { top, env, prefix }: Repository,
  from: string,
  to: string,
): Promise<boolean> {
  const args = ['diff-tree', '-r', '-z', '--find-renames', '--diff-filter=R', '--name-only', from, to, '--'];
  const names = (await runGit({ cwd: top, env }, args)).toString().split('\0');
  return names.some((name) => name.startsWith(prefix));
}
