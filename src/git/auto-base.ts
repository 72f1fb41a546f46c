import { readFileSync } from 'node:fs';
import { CodesizeError } from '../support/errors.js';
import type { Repository } from './repository.js';
import { findCommit } from './revisions.js';
import { runGit } from './run.js';

interface GitHubEvent {
  before?: unknown;
  forced?: boolean;
  ref?: string;
  merge_group?: { base_sha?: unknown };
  pull_request?: { head?: { sha?: unknown } };
  repository?: { default_branch?: string };
}

const USUAL_DEFAULTS = ['origin/HEAD', 'origin/main', 'origin/master', 'main', 'master'];

/** What `--base auto` stands for: the CI system's base, else the default branch. */
export async function automaticBase(repository: Repository): Promise<string> {
  const { env } = repository;
  const event = readEvent(env.GITHUB_EVENT_PATH);
  const named = (await githubBase(repository, event)) ?? (await gitlabBase(repository));
  if (named) return named;
  const defaultBranch = env.CI_DEFAULT_BRANCH || event.repository?.default_branch;
  if (defaultBranch) return branchRef(repository, defaultBranch);
  for (const ref of USUAL_DEFAULTS) if (await findCommit(repository, ref)) return ref;
  throw new CodesizeError(
    'cannot tell the default branch: this clone has no origin/HEAD, main or master',
    'Name it with --base, or fetch it: git fetch origin +refs/heads/main:refs/remotes/origin/main',
  );
}

async function githubBase(repository: Repository, event: GitHubEvent): Promise<string | undefined> {
  const queued = commitId(event.merge_group?.base_sha);
  if (queued) return queued;
  const branch = repository.env.GITHUB_BASE_REF;
  if (branch) return (await mergedOnto(repository, event)) ?? branchRef(repository, branch);
  // After a forced push "before" may be gone. On another branch, a merge of the default one would be blamed.
  const main = event.repository?.default_branch;
  const elsewhere = main !== undefined && event.ref !== undefined && event.ref !== `refs/heads/${main}`;
  return event.forced || elsewhere ? undefined : commitId(event.before);
}

/** On GitHub's test merge the first parent is the exact base, and a clone of depth 2 has it. */
async function mergedOnto(repository: Repository, event: GitHubEvent): Promise<string | undefined> {
  const head = (await runGit(repository, ['cat-file', 'commit', 'HEAD'])).toString().split('\n\n')[0]!;
  const [first, second] = [...head.matchAll(/^parent (\w+)$/gm)].map((match) => match[1]);
  return second !== undefined && second === event.pull_request?.head?.sha ? first : undefined;
}

async function gitlabBase(repository: Repository): Promise<string | undefined> {
  const { env } = repository;
  // The target's id is set only where HEAD is a merged result, which the diff base would predate.
  const exact =
    commitId(env.CI_MERGE_REQUEST_TARGET_BRANCH_SHA) ?? commitId(env.CI_MERGE_REQUEST_DIFF_BASE_SHA);
  if (exact) return exact;
  const target = env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME;
  if (target) return branchRef(repository, target);
  const onDefaultBranch = !env.CI_COMMIT_BRANCH || env.CI_COMMIT_BRANCH === env.CI_DEFAULT_BRANCH;
  return onDefaultBranch ? commitId(env.CI_COMMIT_BEFORE_SHA) : undefined;
}

async function branchRef(repository: Repository, branch: string): Promise<string> {
  const remote = `origin/${branch}`;
  return !(await findCommit(repository, remote)) && (await findCommit(repository, branch)) ? branch : remote;
}

/** CI systems write zeros for "none". */
function commitId(value: unknown): string | undefined {
  return typeof value === 'string' && /^[\da-f]{40,64}$/.test(value) && /[^0]/.test(value)
    ? value
    : undefined;
}

function readEvent(path: string | undefined): GitHubEvent {
  if (!path) return {};
  try {
    return (JSON.parse(readFileSync(path, 'utf8')) as GitHubEvent | null) ?? {};
  } catch {
    throw new CodesizeError(
      `cannot read the event in GITHUB_EVENT_PATH (${path})`,
      'Name the base with --base.',
    );
  }
}
