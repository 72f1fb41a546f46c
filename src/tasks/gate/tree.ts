import type { Allowed, Baseline } from '../../gate/baseline/baseline.js';
import type { Finding } from '../../gate/finding.js';
import { findingKey } from '../../gate/verdict.js';
import { findCommit } from '../../git/revisions.js';
import { isWithin } from '../../source/entries.js';
import type { Project } from '../../source/project.js';
import { selectFiles } from '../../source/select.js';
import { judgeByBaseline, rulesOf, surveyTree, type Judgement } from './judgement.js';
import { Survey } from './survey.js';

/** Holds the work tree against the baseline. With a `scope`, the rest is read only if something may have moved. */
export async function judgeTree(
  project: Project,
  baseline: Baseline,
  scope: readonly string[] = [],
): Promise<Judgement<Allowed>> {
  if (scope.length > 0) {
    const entries = (await project.source.list()).filter(({ path }) => isWithin(path, scope));
    const code = await Survey.of(
      project,
      project.source,
      await selectFiles(project, entries),
      rulesOf(project.config),
    );
    const allowances = baseline.allowances.filter(({ path }) => isWithin(path, scope));
    const judgement = await judgeByBaseline(code, { ...baseline, allowances }, project.config);
    if (judgement.findings.every(({ status }) => status === 'kept' || status === 'shrunk')) return judgement;
  }
  const judgement = await judgeByBaseline(await surveyTree(project, project), baseline, project.config);
  if (!judgement.findings.some(({ status }) => status === 'remeasured')) return judgement;
  // The baseline cannot say whether these changed, but HEAD can: today's analyzer measures both sides.
  const worse = new Map(
    (await uncommittedFailures(project)).map((finding) => [findingKey(finding), finding]),
  );
  const findings = judgement.findings.map(
    (finding) => (finding.status === 'remeasured' && worse.get(findingKey(finding))) || finding,
  );
  return { ...judgement, findings };
}

/** What is worse in the work tree than at HEAD. */
export async function uncommittedFailures(project: Project): Promise<Finding[]> {
  const { repository } = project;
  const head = repository && (await findCommit(repository, 'HEAD'));
  if (!head) return [];
  const { judgeChange, openChange } = await import('./change.js');
  const { findings } = await judgeChange(project, await openChange(project, repository, head, false));
  return findings.filter(({ fails }) => fails);
}
