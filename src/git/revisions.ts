import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CodesizeError } from '../support/errors.js';
import { shellWord } from '../support/shell.js';
import { isShallow, type Repository } from './repository.js';
import { gitFailure, runGit, tryGit } from './run.js';

/** The full id of the commit that `ref` names. Only such ids are ever passed on to git. */
export async function findCommit(repository: Repository, ref: string): Promise<string | undefined> {
  if (ref.startsWith('-') || ref.includes('\0')) return undefined;
  const { status, stdout } = await tryGit(repository, [
    'rev-parse',
    '--verify',
    '--quiet',
    `${ref}^{commit}`,
  ]);
  const id = stdout.toString().trim();
  return status === 0 && /^[\da-f]+$/.test(id) ? id : undefined;
}

export async function requireCommit(repository: Repository, ref: string): Promise<string> {
  const commit = await findCommit(repository, ref);
  if (commit) return commit;
  throw new CodesizeError(`"${ref}" names no commit in this clone`, fetchAdvice(repository, ref));
}

function fetchAdvice(repository: Repository, ref: string): string {
  if (ref.startsWith('-')) return 'Name a branch, a tag or a commit.';
  const fetch = isShallow(repository) ? 'git fetch --unshallow' : 'git fetch';
  if (/^HEAD\b|[~^]/.test(ref))
    return isShallow(repository) ? `This clone is shallow. Run: ${fetch}` : 'Check the name.';
  if (/^[\da-f]{40,64}$/.test(ref)) return `Fetch it: ${fetch} origin ${ref}`;
  const branch = ref.replace(/^(?:refs\/remotes\/)?origin\//, '');
  const refspec = branch === ref ? `${ref}:${ref}` : `+refs/heads/${branch}:refs/remotes/origin/${branch}`;
  return `Check the name, or fetch it: ${fetch} origin ${shellWord(refspec)}`;
}

/** The parents that the next commit would have: none before the first, several in a merge. */
export async function nextParents(repository: Repository): Promise<string[]> {
  const head = await findCommit(repository, 'HEAD');
  if (!head) return [];
  const mergeFile = join(repository.gitFolder, 'MERGE_HEAD');
  const merging = existsSync(mergeFile) ? readFileSync(mergeFile, 'utf8') : '';
  // Git runs the pre-merge-commit hook before it writes MERGE_HEAD, but names the heads in variables.
  const announced = Object.keys(repository.env).flatMap(
    (name) => /^GITHEAD_([\da-f]{40,64})$/.exec(name)?.[1] ?? [],
  );
  return [...new Set([head, ...(merging.match(/^[\da-f]{40,64}/gm) ?? announced)])];
}

/** Where the work in hand left `ref`. Criss-cross merges give several such commits. */
export async function mergeBases(repository: Repository, ref: string): Promise<string[]> {
  const [target, parents] = await Promise.all([requireCommit(repository, ref), nextParents(repository)]);
  if (parents.length === 0) {
    throw new CodesizeError(
      'this branch has no commit yet',
      'Run `codesize check --staged`, or commit first.',
    );
  }
  const args = ['merge-base', '--all', target, ...parents];
  const { status, stdout, stderr } = await tryGit(repository, args);
  if (status === 0) return stdout.toString().trim().split('\n');
  if (status !== 1) throw gitFailure(args, stderr);
  throw isShallow(repository)
    ? new CodesizeError(
        `this shallow clone lacks the merge base with ${ref}`,
        'Run: git fetch --unshallow origin',
      )
    : new CodesizeError(`${ref} shares no history with HEAD`, 'Name the branch that this one was made from.');
}

/** What to compare with where there is no commit. */
export async function emptyTree(repository: Repository): Promise<string> {
  return (await runGit(repository, ['hash-object', '-t', 'tree', '--stdin'])).toString().trim();
}
