import { failingKeys, findingKey } from '../../gate/verdict.js';
import { automaticBase } from '../../git/auto-base.js';
import type { Repository } from '../../git/repository.js';
import { emptyTree, findCommit, mergeBases, nextParents } from '../../git/revisions.js';
import { indexSource } from '../../source/git-sources.js';
import { requireRepository, type Project } from '../../source/project.js';
import { readBaselineText, readStoredBaseline, type StoredBaseline } from '../baseline-file.js';
import { openChange } from './change.js';
import { fails } from './judgement.js';
import { reviewChange, type Review } from './review.js';

export interface Comparison {
  /** A branch, tag or commit, or `auto`. */
  base?: string;
  /** Judge the index instead of the work tree. */
  staged?: boolean;
}

/** Judges the work tree or the index against its base commits. In a merge, what passes against one passes. */
export async function reviewAgainstCommits(
  project: Project,
  { base, staged = false }: Comparison,
): Promise<Review & { bases: string[] }> {
  const repository = requireRepository(project, base === undefined ? '--staged' : '--base');
  const bases = await basesOf(repository, base);
  let stored: Promise<StoredBaseline> | undefined;
  const against = async (commit: string): Promise<Review> => {
    const change = openChange(project, repository, commit, staged);
    // Read while git compares. Of two failures, that of the change is reported.
    (stored ??= readStoredBaseline(staged ? indexSource(repository) : project.source)).catch(() => {});
    return reviewChange(project, await change, commit, await stored);
  };
  const review = await against(bases[0] ?? (await emptyTree(repository)));
  for (const commit of bases.slice(1)) {
    if (!fails(review)) break;
    const failing = failingKeys((await against(commit)).findings);
    review.findings = review.findings.filter((finding) => !finding.fails || failing.has(findingKey(finding)));
  }
  return { ...review, bases };
}

/** On a schedule or after a forced push, CI's default branch is the very commit that is to be judged. */
export async function isOwnBase(
  { repository }: Project,
  { base, staged }: Comparison,
  bases: string[],
): Promise<boolean> {
  if (base !== 'auto' || staged || !repository?.env.CI) return false;
  return bases[0] === (await findCommit(repository, 'HEAD'));
}

/** The usual reason why a commit is still refused after `accept`. */
export async function hasUnstagedBaseline(project: Project): Promise<boolean> {
  const sources = [project.source, indexSource(requireRepository(project, '--staged'))];
  const [onDisk, staged] = await Promise.all(sources.map(readBaselineText));
  return onDisk !== undefined && onDisk !== staged;
}

export async function basesOf(repository: Repository, base: string | undefined): Promise<string[]> {
  if (base === undefined) return nextParents(repository);
  return mergeBases(repository, base === 'auto' ? await automaticBase(repository) : base);
}
