import type { Config } from '../../config/config.js';
import type { LimitedMetric } from '../../measure/types.js';
import { groupBy } from '../../support/collections.js';
import type { Finding } from '../finding.js';
import type { Link, Matching } from '../matching/match.js';
import { placeOf } from '../matching/subjects.js';
import { findingKey, spotOf, type Offender } from '../verdict.js';
import { limitKey, metricsIn } from '../violations.js';
import type { Allowance, Allowed } from './baseline.js';
import { acceptanceOf } from './seal.js';

/** A change that edits the baseline. */
export interface BaselineEdit {
  /** The allowances and the rules at the base. */
  earlier: readonly Allowance[];
  rules: Pick<Config, 'limitsFor' | 'files'>;
  /** The whole tree, matched with the edited baseline. */
  matching: Matching<Allowed, Offender>;
  /** The changed code, held against the code at the base. */
  findings: readonly Finding[];
}

/** The change's findings, with those passed that it accepted, and with every allowance that it loosened. */
export function reviewEdit(edit: BaselineEdit): Finding[] {
  const rule = ruleOn(edit);
  const findings = new Map(edit.findings.map((finding) => [findingKey(finding), finding]));
  const replaced = new Map<Finding, Finding>();
  const added: Finding[] = [];
  for (const [offender, link] of edit.matching.links) {
    for (const metric of metricsIn(offender.sizes)) {
      const finding = findings.get(`${spotOf(offender)}\0${metric}`);
      const ruling = rule(offender, link, metric, finding);
      if (ruling && finding) replaced.set(finding, ruling);
      else if (ruling) added.push(ruling);
    }
  }
  return [...edit.findings.map((finding) => replaced.get(finding) ?? finding), ...added];
}

/** The finding that an allowance calls for, if it is another than the code's own. */
type Rule = (
  offender: Offender,
  link: Link<Allowed>,
  metric: LimitedMetric,
  finding?: Finding,
) => Finding | undefined;

function ruleOn({ earlier, rules }: BaselineEdit): Rule {
  const oldActs = new Set(earlier.map(acceptanceOf));
  const [byPlace, bySketch] = [groupBy(earlier, placeOf), groupBy(earlier, ({ landmarks }) => landmarks)];
  return (offender, { old: { allowance }, isHeir }, metric, finding) => {
    const { kind, path, name, line, endLine, language, limits } = offender;
    const [size, granted = 0] = [offender.sizes[metric]!, allowance.sizes[metric]];
    const pass = (status: Finding['status'], reason?: string): Finding | undefined =>
      finding?.fails ? { ...finding, status, fails: false, reason } : undefined;
    if (size > granted) return undefined;
    const act = acceptanceOf(allowance);
    if (act !== undefined && !oldActs.has(act)) return pass('accepted', allowance.reason);
    // What the base's own limits allow, a ratchet may cover.
    const key = limitKey(kind, metric);
    if (granted <= rules.limitsFor(path, language)[key] || (kind === 'file' && rules.files === 'off'))
      return pass('tightened');
    const relatives = [
      ...(byPlace.get(placeOf(allowance)) ?? []),
      ...(bySketch.get(allowance.landmarks) ?? []),
    ];
    const inherited = relatives.some(({ sizes }) => (sizes[metric] ?? 0) >= granted);
    const deserved = finding?.fails ? finding.allowed : Math.max(size, finding?.allowed ?? 0);
    if (!isHeir || inherited || granted <= (deserved ?? 0)) return undefined;
    // Where only the allowance is too large, lowering it is the whole cure.
    const remedy = finding?.fails ? undefined : 'codesize ratchet';
    const sizes = { metric, value: granted, allowed: deserved, limit: limits[key] };
    return { status: 'loosened', fails: true, kind, path, name, line, endLine, ...sizes, remedy };
  };
}
