import type { FilesRule } from '../config/config.js';
import type { LimitedMetric } from '../measure/types.js';
import { compareText } from '../support/collections.js';
import type { Finding, Status } from './finding.js';
import type { Link, Matching } from './matching/match.js';
import type { Body } from '../measure/sketch.js';
import type { Earlier, Place } from './matching/subjects.js';
import { limitKey, metricsIn, type Violation } from './violations.js';

/** A violation with its code at hand. */
export interface Offender extends Violation {
  body(): Body;
}

/** A finding for every metric that is, or was, over its limit. */
export function findingsOf(
  offenders: readonly Offender[],
  { links, gone, overdrawn }: Matching<Earlier, Offender>,
  files: FilesRule,
): Finding[] {
  const present = offenders.flatMap((offender) => {
    const link = links.get(offender);
    const over = metricsIn(offender.sizes).map((metric) => judge(offender, metric, link, files));
    const parent = overdrawn.get(offender);
    if (parent) for (const finding of over) finding.note = overdraft(parent);
    const within = link?.isHeir
      ? metricsIn(link.old.sizes).filter((metric) => !(metric in offender.sizes))
      : [];
    return [...over, ...within.map((metric) => retired(link!.old, metric))];
  });
  const all = [
    ...present,
    ...gone.flatMap((old) => metricsIn(old.sizes).map((metric) => retired(old, metric))),
  ];
  return files === 'off' ? all.filter(({ kind }) => kind !== 'file') : all;
}

function judge(
  offender: Offender,
  metric: LimitedMetric,
  link: Link<Earlier> | undefined,
  files: FilesRule,
): Finding {
  const { kind, path, name, line, endLine } = offender;
  const [value, allowed] = [offender.sizes[metric]!, link?.old.sizes[metric]];
  const status = statusOf(value, allowed, link?.how);
  const fails = status === 'new' || (status === 'grown' && (kind === 'function' || files === 'grown'));
  const limit = offender.limits[limitKey(kind, metric)];
  const from = link && link.how !== 'same' ? { path: link.old.path, name: link.old.name } : undefined;
  return { status, fails, kind, path, name, line, endLine, metric, value, allowed, limit, from };
}

function overdraft({ kind, path, name }: Place): string {
  return `it was cut from ${kind === 'file' ? path : name}, and the pieces together owe more than that did`;
}

function statusOf(value: number, allowed: number | undefined, how: Link<Earlier>['how'] | undefined): Status {
  if (allowed === undefined || how === undefined) return 'new';
  if (value > allowed) return 'grown';
  if (how !== 'same') return how;
  return value < allowed ? 'shrunk' : 'kept';
}

function retired({ kind, path, name, sizes }: Earlier, metric: LimitedMetric): Finding {
  return { status: 'retired', fails: false, kind, path, name, metric, allowed: sizes[metric] };
}

/** Identifies a function or file within one version of the tree. */
export function spotOf({ kind, path, name, line }: Place & { line?: number }): string {
  return [kind, path, name, line].join('\0');
}

export function findingKey(finding: Finding): string {
  return `${spotOf(finding)}\0${finding.metric}`;
}

export function failingKeys(findings: readonly Finding[]): Set<string> {
  return new Set(findings.filter(({ fails }) => fails).map(findingKey));
}

/** What a reader is shown: everything but `kept`, failures first. */
export function reportable(findings: readonly Finding[]): Finding[] {
  return findings
    .filter(({ status }) => status !== 'kept')
    .sort(
      (left, right) =>
        Number(right.fails) - Number(left.fails) ||
        compareText(left.path, right.path) ||
        (left.line ?? 0) - (right.line ?? 0),
    );
}

const STRICTNESS: readonly FilesRule[] = ['off', 'new', 'grown'];

export function stricterRule(left: FilesRule, right: FilesRule): FilesRule {
  return STRICTNESS.indexOf(left) > STRICTNESS.indexOf(right) ? left : right;
}
