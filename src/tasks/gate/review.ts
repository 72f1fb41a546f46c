import { BASELINE_PATH, CONFIG_PATH } from '../../config/config.js';
import type { Allowance, Baseline } from '../../gate/baseline/baseline.js';
import { reviewEdit } from '../../gate/baseline/guards.js';
import type { Finding } from '../../gate/finding.js';
import { failingKeys, findingKey, spotOf } from '../../gate/verdict.js';
import { limitKey } from '../../gate/violations.js';
import type { Project } from '../../source/project.js';
import { readableBaseline, readBaselineText, type StoredBaseline } from '../baseline-file.js';
import { judgeChange, type Change, type ChangeJudgement } from './change.js';
import { changesMarks, hidingWarnings } from './hidden.js';
import { fails, isGreen, judgeByBaseline, surveyTree, type Judgement } from './judgement.js';

export interface Review extends Judgement {
  warnings: string[];
  /** The change adds the first baseline, so the whole tree was held against that. */
  adopts?: true;
}

/** The whole verdict on one change: its code against the base's, and the guards on `.codesize/`. */
export async function reviewChange(
  project: Project,
  change: Change,
  commit: string,
  { text, baseline }: StoredBaseline,
): Promise<Review> {
  const { base, head } = change;
  const baseText = change.touches(BASELINE_PATH) ? await readBaselineText(base.source) : text;
  if (baseline && baseText === undefined) {
    const whole = await judgeByBaseline(await surveyTree(project, head), baseline, head.config);
    return { ...whole, warnings: [], adopts: true };
  }
  const judgement = await judgeChange(project, change);
  const findings = noteRaisedLimits(judgement, change);
  const ratchet = `codesize ratchet --base ${commit.slice(0, 12)}`;
  const keepsRules = text === baseText && !(await changesRules(change));
  const warnings = keepsRules ? [] : await hidingWarnings(change);
  if (!baseline) {
    if (baseText !== undefined) warnings.push(`this change deletes ${BASELINE_PATH}`);
    return { ...judgement, findings: mendedBy('codesize init', findings), warnings };
  }
  if (keepsRules) {
    const lost = await lostByBaseline(judgement, baseline, change);
    return {
      ...judgement,
      findings: withFailures(findings, fails(judgement) ? lost : mendedBy(ratchet, lost)),
      warnings,
    };
  }
  const whole = await judgeByBaseline(await surveyTree(project, head), baseline, head.config);
  const earlier = readableBaseline(baseText)?.allowances ?? [];
  const reviewed = reviewEdit({ earlier, rules: base.config, matching: whole.matching, findings });
  const outstanding = whole.findings.filter((finding) => finding.fails || finding.status === 'tightened');
  // The base was green and no code is worse, so only the rules have moved.
  const isVouched = fails(whole) && !fails(judgement) && (await isGreen(project, base));
  const others = isVouched ? mendedBy(ratchet, outstanding) : outstanding;
  return { ...judgement, findings: withFailures(reviewed, others), warnings };
}

function mendedBy(remedy: string, findings: readonly Finding[]): Finding[] {
  return findings.map((finding) => (finding.fails ? { remedy, ...finding } : finding));
}

async function changesRules(change: Change): Promise<boolean> {
  if (await changesMarks(change)) return true;
  if (!change.touches(CONFIG_PATH)) return false;
  // Git also lists a file whose timestamp alone has changed.
  const [before, after] = await Promise.all(
    [change.base, change.head].map(({ source }) => source.texts([CONFIG_PATH])),
  );
  return before!.get(CONFIG_PATH) !== after!.get(CONFIG_PATH);
}

function noteRaisedLimits({ findings, survey }: Judgement, { base, head }: Change): Finding[] {
  if (base.config === head.config) return findings;
  const languages = new Map(survey.offenders.map((offender) => [spotOf(offender), offender.language]));
  return findings.map((finding) => {
    if (!finding.fails) return finding;
    const limit = head.config.limitsFor(finding.path, languages.get(spotOf(finding))!)[
      limitKey(finding.kind, finding.metric)
    ];
    const note = 'a raised limit does not cover code in the same change';
    return finding.value! <= limit
      ? { ...finding, note, remedy: 'raise the limit in a change of its own' }
      : finding;
  });
}

/**
 * Code that is no worse than at the base can still drift from its allowance, as when it is renamed in
 * one change and rewritten in the next. The change that would turn the plain check red must hear of it.
 */
async function lostByBaseline(
  judgement: ChangeJudgement,
  baseline: Baseline,
  change: Change,
): Promise<Finding[]> {
  const { survey, before, matching } = judgement;
  const { config } = change.head;
  const alreadyFailing = failingKeys(judgement.findings);
  const failuresUnder = async (allowances: Allowance[]): Promise<Finding[]> => {
    const { findings } = await judgeByBaseline(survey, { ...baseline, allowances }, config);
    return findings.filter((finding) => finding.fails && !alreadyFailing.has(findingKey(finding)));
  };
  if ((await failuresUnder(baseline.allowances.filter(({ path }) => change.touches(path)))).length === 0)
    return [];
  const failedBefore = failingKeys((await judgeByBaseline(before, baseline, config)).findings);
  const origins = new Map([...matching.links].map(([now, { old }]) => [spotOf(now), old]));
  const note = 'it is no worse than at the base, but the baseline no longer recognises it';
  return (await failuresUnder(baseline.allowances))
    .filter((finding) => !failedBefore.has(findingKey({ ...finding, ...origins.get(spotOf(finding)) })))
    .map((finding) => ({ ...finding, note }));
}

/** Adds findings from the baseline's side. Each replaces a passing finding of the same function. */
function withFailures(findings: readonly Finding[], others: readonly Finding[]): Finding[] {
  const failing = failingKeys(findings);
  const added = others.filter((finding) => !failing.has(findingKey(finding)));
  const replaced = new Set(added.map(findingKey));
  return [...findings.filter((finding) => !replaced.has(findingKey(finding))), ...added];
}
