import { spotOf } from '../../gate/verdict.js';
import type { Project } from '../../source/project.js';
import { readBaseline } from '../baseline-file.js';
import { judgeTree } from '../gate/tree.js';
import type { ReportViolation } from './types.js';

export type Standing = Pick<ReportViolation, 'reason' | 'failure'>;

/** What the gate makes of each violation, by `spotOf`. Its matching lets a reason follow a function that moved. */
export async function standings(project: Project): Promise<Map<string, Standing>> {
  const found = new Map<string, Standing>();
  const baseline = await readBaseline(project.source);
  if (!baseline) return found;
  const { matching, findings } = await judgeTree(project, baseline);
  for (const [offender, { old }] of matching.links)
    found.set(spotOf(offender), { reason: old.allowance.reason });
  for (const finding of findings.filter(({ fails }) => fails)) {
    found.set(spotOf(finding), { ...found.get(spotOf(finding)), failure: finding.status });
  }
  return found;
}
