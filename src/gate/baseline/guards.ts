import { groupBy } from '../../support/collections.js';
import type { Finding } from '../finding.js';
import type { Matching } from '../matching/match.js';
import { placeOf } from '../matching/subjects.js';
import { findingKey, spotOf, type Offender } from '../verdict.js';
import { limitKey, metricsIn } from '../violations.js';
import type { Allowance, Allowed } from './baseline.js';
import { acceptanceOf } from './seal.js';

/** A change that edits the baseline. */
export interface BaselineEdit {
  /** The allowances at the base. */
  earlier: readonly Allowance[];
  /** The whole tree, matched with the edited baseline. */
  matching: Matching<Allowed, Offender>;
  /** The changed code, held against the code at the base. */
  findings: readonly Finding[];
}

/** The change's findings, with those passed that it accepted, and with every allowance that it loosened. */
export function reviewEdit({ earlier, matching, findings }: BaselineEdit): Finding[] {
  const oldActs = new Set(earlier.map(acceptanceOf));
  const [byPlace, bySketch] = [groupBy(earlier, placeOf), groupBy(earlier, ({ landmarks }) => landmarks)];
  const reviewed = new Map(findings.map((finding) => [findingKey(finding), finding]));
  const replaced = new Map<Finding | undefined, Finding>();
  const added: Finding[] = [];
  for (const [offender, { old, isHeir }] of matching.links) {
    const { allowance } = old;
    const act = acceptanceOf(allowance);
    const relatives = [
      ...(byPlace.get(placeOf(allowance)) ?? []),
      ...(bySketch.get(allowance.landmarks) ?? []),
    ];
    for (const metric of metricsIn(offender.sizes)) {
      const [size, granted = 0] = [offender.sizes[metric]!, allowance.sizes[metric]];
      const finding = reviewed.get(`${spotOf(offender)}\0${metric}`);
      if (size > granted) continue;
      if (act !== undefined && !oldActs.has(act)) {
        if (finding?.fails)
          replaced.set(finding, { ...finding, status: 'accepted', fails: false, reason: allowance.reason });
        continue;
      }
      const inherited = relatives.some(({ sizes }) => (sizes[metric] ?? 0) >= granted);
      const deserved = finding?.fails ? finding.allowed : Math.max(size, finding?.allowed ?? 0);
      if (!isHeir || inherited || granted <= (deserved ?? 0)) continue;
      const loosened = loosening(offender, { metric, value: granted, allowed: deserved });
      if (finding) replaced.set(finding, loosened);
      else added.push(loosened);
    }
  }
  return [...findings.map((finding) => replaced.get(finding) ?? finding), ...added];
}

function loosening(offender: Offender, sizes: Pick<Finding, 'metric' | 'value' | 'allowed'>): Finding {
  const { kind, path, name, line, endLine, limits } = offender;
  return {
    status: 'loosened',
    fails: true,
    kind,
    path,
    name,
    line,
    endLine,
    ...sizes,
    limit: limits[limitKey(kind, sizes.metric)],
  };
}
