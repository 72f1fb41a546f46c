import type { CheckResult, Finding } from '../../gate/finding.js';
import type { Debt } from '../../gate/violations.js';
import type { LimitedMetric } from '../../measure/types.js';
import { shellWord } from '../../support/shell.js';
import { counted, figure, signed } from '../words.js';

/** E.g. "95 lines", "cognitive complexity 19". */
export function amount(metric: LimitedMetric, value: number): string {
  const words: Record<LimitedMetric, string> = {
    lines: counted(value, 'line'),
    code: `${counted(value, 'line')} of code`,
    cyclomatic: `cyclomatic complexity ${figure(value)}`,
    cognitive: `cognitive complexity ${figure(value)}`,
    depth: `nesting depth ${figure(value)}`,
    params: counted(value, 'parameter'),
  };
  return words[metric];
}

/** `PATH:NAME`, or the path of a file. */
export function selectorOf({ path, name }: { path: string; name: string }): string {
  return name === '' ? path : `${path}:${name}`;
}

/** What happened, without the place. It holds users' text, which each format must escape. */
export function describeFinding(finding: Finding): string {
  const { status, from, reason, note, allowed, limit } = finding;
  const bounds = [
    ...(allowed === undefined || status === 'retired' ? [] : [`allowed ${figure(allowed)}`]),
    ...(limit === undefined ? [] : [`limit ${figure(limit)}`]),
  ];
  const origin = from && status !== 'moved' && status !== 'split' ? `; it was ${selectorOf(from)}` : '';
  const remarks = [reason, note].flatMap((remark) => (remark ? [`: ${remark}`] : []));
  return `${event(finding)}${bounds.length > 0 ? ` (${bounds.join(', ')})` : ''}${origin}${remarks.join('')}`;
}

function event({ status, kind, name, metric, value = 0, allowed = 0, from }: Finding): string {
  const subject = kind === 'file' ? 'the file' : name;
  const size = amount(metric, value);
  const origin = from ? selectorOf(from) : '';
  const events: Record<Finding['status'], string> = {
    kept: `${subject} stays at ${size}`,
    shrunk: `${subject} shrank to ${size}`,
    moved: `${subject} moved from ${origin} at ${size}`,
    split: `${subject} was split from ${origin} at ${size}`,
    retired: `${subject} is retired from ${amount(metric, allowed)}`,
    grown: `${subject} grew to ${size}`,
    new: kind === 'file' ? `the file is newly over its limit at ${size}` : `${subject} is new at ${size}`,
    loosened: `the allowance of ${subject} was loosened to ${size} without \`accept\``,
    accepted: `${subject} was accepted at ${size}`,
    tightened: `${subject} is over a lowered limit at ${size}`,
    remeasured: `${subject} now measures ${size}`,
  };
  return events[status];
}

/** An argument that names the finding's function and cannot be taken for an option. */
export function selectorWord(finding: { path: string; name: string }): string {
  return shellWord(selectorOf(finding).replace(/^-/, './-'));
}

/** What lets a failing finding pass; nearly always a command. */
export function remedyFor(finding: Finding): string {
  return finding.remedy ?? `codesize accept ${selectorWord(finding)} --reason "…"`;
}

export function debtWords({ debt, violations }: Debt): string {
  return `${counted(debt, 'line')} in ${counted(violations, 'function')}`;
}

export function debtLine({ mode, debt, change }: CheckResult): string {
  const since = (difference: number): string => (difference === 0 ? '' : ` (${signed(difference)})`);
  const files =
    debt.fileDebt > 0 || change.fileDebt !== 0
      ? `; file debt ${counted(debt.fileDebt, 'line')}${since(change.fileDebt)}`
      : '';
  return `${mode === 'baseline' ? 'Debt' : 'Debt in the changed files'}: ${debtWords(debt)}${since(change.debt)}${files}`;
}
