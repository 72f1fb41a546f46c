import type { Config, FilesRule } from '../../config/config.js';
import { asEarlier, type Allowed, type Baseline } from '../../gate/baseline/baseline.js';
import { withoutSuperseded } from '../../gate/baseline/duplicates.js';
import { excuse } from '../../gate/baseline/excuses.js';
import type { Finding } from '../../gate/finding.js';
import { withoutImpostors } from '../../gate/matching/impostors.js';
import type { Matching } from '../../gate/matching/match.js';
import type { Earlier } from '../../gate/matching/subjects.js';
import { findingsOf, type Offender } from '../../gate/verdict.js';
import type { Violation } from '../../gate/violations.js';
import type { Location } from '../../source/project.js';
import { languageOfPath, selectFiles, type View } from '../../source/select.js';
import { readableBaseline, readBaselineText } from '../baseline-file.js';
import { Survey, type Rules } from './survey.js';

export type Owing = Pick<Violation, 'kind' | 'path' | 'sizes' | 'limits'>;

/** Some code, held against what it was. */
export interface Judgement<Old extends Earlier = Earlier> {
  survey: Survey;
  matching: Matching<Old, Offender>;
  /** `kept` included. */
  findings: Finding[];
  /** What the earlier state owed. */
  owedBefore: Owing[];
}

export function rulesOf({ limitsFor, scan }: Config): Rules {
  return { limitsFor, suites: scan.suites };
}

export async function surveyTree(location: Location, view: View): Promise<Survey> {
  return Survey.of(location, view.source, selectFiles(view), rulesOf(view.config));
}

export async function judgeByBaseline(
  code: Survey,
  baseline: Baseline,
  config: Config,
): Promise<Judgement<Allowed>> {
  const allowances = withoutSuperseded(baseline.allowances, code.offenders);
  const matching = await code.against(allowances.map((allowance) => asEarlier(allowance, config.files)));
  const findings = excuse(findingsOf(code.offenders, matching, config.files), code.offenders, baseline);
  const limits = new Map(
    [...matching.links].flatMap(([now, link]) =>
      link.how === 'same' ? [[link.old.allowance, now.limits]] : [],
    ),
  );
  const owedBefore = allowances.map((allowance) => {
    const { kind, path, sizes } = allowance;
    return {
      kind,
      path,
      sizes,
      limits: limits.get(allowance) ?? config.limitsFor(path, languageOfPath(path, config) ?? ''),
    };
  });
  return { survey: code, matching, findings, owedBefore };
}

export function fails({ findings }: Pick<Judgement, 'findings'>): boolean {
  return findings.some((finding) => finding.fails);
}

/** Whether a view has a baseline, and passes the plain check by it. */
export async function isGreen(location: Location, view: View): Promise<boolean> {
  const baseline = readableBaseline(await readBaselineText(view.source));
  return !!baseline && !fails(await judgeByBaseline(await surveyTree(location, view), baseline, view.config));
}

export async function judgeByCode(
  code: Survey,
  before: Survey,
  files: FilesRule,
): Promise<Judgement<Offender & Earlier>> {
  await before.readBodies();
  const first = await code.against(
    before.offenders.map((offender) => ({ ...offender, sketch: offender.body })),
  );
  const matching =
    first.unproven.length === 0 ? first : withoutImpostors(first, await before.namesakesOf(first.unproven));
  return {
    survey: code,
    matching,
    findings: findingsOf(code.offenders, matching, files),
    owedBefore: before.offenders,
  };
}
