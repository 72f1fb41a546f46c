import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BASELINE_PATH } from '../../src/config/config.js';
import { automaticBase } from '../../src/git/auto-base.js';
import { deepenToMergeBase, fetchCommit } from '../../src/git/fetch.js';
import { findCommit, requireCommit } from '../../src/git/revisions.js';
import type { Location } from '../../src/source/project.js';
import { CodesizeError } from '../../src/support/errors.js';

/** The commit to compare with, fetched with enough history. Undefined: check against the baseline. */
export async function prepareBase(
  { repository, root }: Location,
  wanted: string,
): Promise<string | undefined> {
  if (wanted === 'none') return undefined;
  if (!repository) {
    throw new CodesizeError(
      `no git repository was found at ${root}`,
      'Run actions/checkout first, on a runner that has git.',
    );
  }
  const ref = wanted === 'auto' ? await automaticBase(repository) : wanted;
  const base = (await findCommit(repository, ref)) ?? (await fetchCommit(repository, ref));
  const head = await requireCommit(repository, 'HEAD');
  const mergeBases = await deepenToMergeBase(repository, base, head);
  // A scheduled run or a forced push on the default branch has no change to look at, and must not pass unseen.
  const unchanged = wanted === 'auto' && mergeBases.includes(head);
  return unchanged && existsSync(join(root, BASELINE_PATH)) ? undefined : base;
}
