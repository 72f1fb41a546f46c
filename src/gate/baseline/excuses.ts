import { limitsResolver } from '../../config/limits.js';
import type { Finding } from '../finding.js';
import { mayBeRemeasured } from '../upgrades.js';
import { spotOf, type Offender } from '../verdict.js';
import { limitKey } from '../violations.js';
import type { Baseline } from './baseline.js';

/** Passes the failures that the rules or the analyzer have caused since the baseline was written. */
export function excuse(findings: Finding[], offenders: readonly Offender[], baseline: Baseline): Finding[] {
  if (!findings.some(({ fails }) => fails)) return findings;
  const languages = new Map(offenders.map((offender) => [spotOf(offender), offender.language]));
  const recordedLimits = limitsResolver(baseline.limits);
  return findings.map((finding) => {
    if (!finding.fails) return finding;
    const { kind, path, metric, status, value = 0 } = finding;
    const language = languages.get(spotOf(finding))!;
    const ruleSpared =
      kind === 'file' && (baseline.files === 'off' || (baseline.files === 'new' && status === 'grown'));
    if (ruleSpared || value <= recordedLimits(path, language)[limitKey(kind, metric)]) {
      return { ...finding, status: 'tightened', fails: false };
    }
    const remeasured = mayBeRemeasured(baseline.analyzer, language, metric, status === 'new');
    return remeasured ? { ...finding, status: 'remeasured', fails: false } : finding;
  });
}
