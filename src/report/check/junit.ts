import type { CheckResult } from '../../gate/finding.js';
import { asLines, printable } from '../words.js';
import { noticesOf, type Notice } from './notices.js';
import { debtLine } from './wording.js';

/** One test case for each notice. A passing check has one of its own: Jenkins fails an empty report. */
export function formatJunit(result: CheckResult, prefix: string): string {
  const notices = noticesOf(result, prefix);
  const name = xml(prefix ? `codesize ${prefix.slice(0, -1)}` : 'codesize');
  const passed = result.ok ? [`    <testcase classname="${name}" name="nothing got worse" time="0"/>`] : [];
  const failures = notices.filter(({ level }) => level === 'error').length;
  const totals = `name="${name}" tests="${notices.length + passed.length}" failures="${failures}" errors="0"`;
  return asLines([
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals} skipped="0" time="0">`,
    ...passed,
    ...notices.flatMap(testCase),
    `    <system-out>${[...result.warnings, debtLine(result)].map(xml).join('\n')}</system-out>`,
    '  </testsuite>',
    '</testsuites>',
  ]);
}

function testCase({ finding, rule, path, place, message, remedy, ordinal }: Notice): string[] {
  // GitLab drops a test case whose name it has seen.
  const name = `${finding.name || path} (${rule.id}${ordinal > 1 ? `, ${ordinal}` : ''})`;
  const text = xml(`${place}  ${message}`);
  return [
    `    <testcase classname="${xml(path)}" name="${xml(name)}" time="0">`,
    finding.fails
      ? `      <failure type="${finding.status}" message="${xml(message)}">${text}\n${xml(remedy ?? '')}</failure>`
      : `      <system-out>${text}</system-out>`,
    '    </testcase>',
  ];
}

/** XML 1.0 cannot hold control characters or U+FFFE and U+FFFF, not even as references. */
function xml(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
