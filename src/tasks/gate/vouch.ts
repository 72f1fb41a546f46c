import type { Allowed } from '../../gate/baseline/baseline.js';
import type { Finding } from '../../gate/finding.js';
import type { Project } from '../../source/project.js';
import { basesOf } from './against-commits.js';
import { judgeChange, openChange } from './change.js';
import { fails, isGreen, type Judgement } from './judgement.js';

/**
 * The baseline can lose track of code that never got worse: one change renames a function and the next
 * rewrites it, or an exclusion is lifted. A base that passed, with nothing worse since, vouches for it.
 */
export async function vouchedByBase(
  project: Project,
  judgement: Judgement<Allowed>,
  base: string | undefined,
): Promise<Judgement<Allowed>> {
  const { repository } = project;
  if (!repository || !fails(judgement)) return judgement;
  const [commit] = await basesOf(repository, base);
  if (commit === undefined) return judgement;
  const change = await openChange(project, repository, commit, false);
  if (fails(await judgeChange(project, change)) || !(await isGreen(project, change.base))) return judgement;
  const pass = (finding: Finding): Finding => ({ ...finding, status: 'remeasured', fails: false });
  return {
    ...judgement,
    findings: judgement.findings.map((finding) => (finding.fails ? pass(finding) : finding)),
  };
}
