import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CodesizeError } from '../support/errors.js';
import { isShallow, type Repository } from './repository.js';
import { requireCommit } from './revisions.js';
import { runGit, tryGit } from './run.js';

/** For the GitHub action. The commands themselves never fetch. */

const FETCH = ['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', '--no-auto-gc'];
const DEEPER = ['--deepen=1', '--deepen=16', '--deepen=128', '--deepen=1024', '--unshallow'];

/** Fetches a branch, a tag or a commit from `origin` without changing any ref, and returns its id. */
export async function fetchCommit(repository: Repository, ref: string): Promise<string> {
  const name = ref.replace(/^(?:refs\/remotes\/)?origin\//, 'refs/heads/');
  const isName =
    !/^[-+]/.test(name) &&
    (await tryGit(repository, ['check-ref-format', '--allow-onelevel', name])).status === 0;
  if (!isName) return requireCommit(repository, ref);
  await fetch(repository, isShallow(repository) ? ['--depth=1'] : [], [name], ref);
  return requireCommit(repository, 'FETCH_HEAD');
}

/** Deepens a shallow clone until the merge bases of two commits are certain, and returns them. */
export async function deepenToMergeBase(
  repository: Repository,
  base: string,
  head: string,
): Promise<string[]> {
  for (const step of DEEPER) {
    const found = await mergeBasesSoFar(repository, base, head);
    const edge = shallowEdge(repository);
    if (edge.length === 0 || (await areCertain(repository, [base, head], found, edge))) return found;
    // The edge is asked for, not HEAD, which an earlier step may have committed.
    await fetch(repository, [step], edge, 'more history');
  }
  return mergeBasesSoFar(repository, base, head);
}

async function mergeBasesSoFar(repository: Repository, base: string, head: string): Promise<string[]> {
  return ids((await tryGit(repository, ['merge-base', '--all', base, head])).stdout);
}

/** The commits whose parents this clone lacks. */
function shallowEdge(repository: Repository): string[] {
  return isShallow(repository) ? ids(readFileSync(join(repository.commonFolder, 'shallow'))) : [];
}

/** While a line of history is cut off above the merge bases found, it may lead to a later one. */
async function areCertain(
  repository: Repository,
  tips: string[],
  found: string[],
  edge: string[],
): Promise<boolean> {
  if (found.length === 0) return false;
  if (found.some((commit) => tips.includes(commit))) return true;
  const above = ids(await runGit(repository, ['rev-list', ...tips, '--not', ...found, '--']));
  return !above.some((commit) => edge.includes(commit));
}

async function fetch(
  repository: Repository,
  options: string[],
  names: string[],
  subject: string,
): Promise<void> {
  const { status, stderr } = await tryGit(repository, [...FETCH, ...options, '--', 'origin', ...names]);
  if (status === 0) return;
  throw new CodesizeError(
    `cannot fetch ${subject} from origin: ${stderr}`,
    'Check that it exists and that the job may read the repository, or check out with fetch-depth: 0.',
  );
}

function ids(output: Buffer): string[] {
  return output.toString().match(/^[\da-f]+/gm) ?? [];
}
