import type { CheckResult } from '../../gate/finding.js';
import { noticesOf, type Level } from './notices.js';

const SEVERITIES: Record<Level, string> = { error: 'major', warning: 'minor', note: 'info' };

/** A Code Quality report: the subset of Code Climate's issues that GitLab reads. */
export function formatGitlab(result: CheckResult, prefix: string): string {
  const issues = noticesOf(result, prefix).map((notice) => ({
    type: 'issue',
    check_name: `codesize/${notice.rule.id}`,
    description: notice.message,
    content: notice.remedy && { body: notice.remedy },
    categories: ['Complexity'],
    severity: SEVERITIES[notice.level],
    fingerprint: notice.fingerprint,
    location: { path: notice.path, lines: { begin: notice.line, end: notice.endLine } },
  }));
  return `${JSON.stringify(issues, null, 2)}\n`;
}
