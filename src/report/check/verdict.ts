import type { CheckResult } from '../../gate/finding.js';
import { counted } from '../words.js';

/** E.g. "codesize: 2 failures". */
export function verdictOf({ ok, findings, files }: CheckResult): string {
  const failures = findings.filter(({ fails }) => fails).length;
  return `codesize: ${ok ? `passed, ${counted(files, 'file')} checked` : counted(failures, 'failure')}`;
}
