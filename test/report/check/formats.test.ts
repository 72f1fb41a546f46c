import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import type { CheckResult, Finding } from '../../../src/gate/finding.js';
import { formatCheck, type CheckFormat } from '../../../src/report/check/formats.js';

function finding(fields: Partial<Finding> = {}): Finding {
  const place = { kind: 'function', path: 'a.ts', name: 'f', line: 3, endLine: 52 } as const;
  return { status: 'new', fails: true, ...place, metric: 'lines', value: 50, limit: 40, ...fields };
}

function render(format: CheckFormat, findings: Finding[], warnings: string[] = []) {
  const debt = { violations: 1, debt: 10, fileDebt: 0 };
  const ok = !findings.some(({ fails }) => fails);
  const result: CheckResult = { ok, mode: 'base', findings, files: 2, debt, change: debt, warnings };
  return formatCheck(format, result, { prefix: 'web/' });
}

const parsed = async (format: CheckFormat, findings: Finding[]) => JSON.parse(await render(format, findings));

const ODD = finding({ path: 'a b,c:%#é.ts', name: 'op<&>"|{0}[x](y)\n::error::@me\uffff' });
const MIXED = [
  finding(),
  finding({
    status: 'grown',
    fails: false,
    kind: 'file',
    name: '',
    line: 1,
    value: 310,
    allowed: 305,
    limit: 300,
  }),
  finding({
    status: 'accepted',
    fails: false,
    name: 'g',
    metric: 'depth',
    value: 5,
    limit: 4,
    reason: 'a table',
  }),
  finding({ status: 'moved', fails: false, name: 'h', from: { path: 'b.ts', name: 'h' } }),
  finding({ status: 'shrunk', fails: false, name: 'i', allowed: 60 }),
  finding({ status: 'retired', fails: false, name: 'j', allowed: 70, line: undefined, value: undefined }),
];

describe('github', () => {
  test('annotates failures, warnings and acceptances', async () => {
    const lines = (await render('github', MIXED)).split('\n');
    expect(lines.map((line) => line.split(',title=')[0])).toEqual([
      '::error file=web/a.ts,line=3',
      '::warning file=web/a.ts,line=1',
      '::notice file=web/a.ts,line=3',
      'codesize: 1 failure',
      'Debt in the changed files: 10 lines in 1 function (+10)',
      '',
    ]);
    expect(lines[0]).toContain(
      '::web/a.ts:3  f is new at 50 lines (limit 40)%0AShorten it, or: cd ./web/ && codesize accept a.ts:f',
    );
  });

  test('keeps any path and name within one command', async () => {
    const commands = (await render('github', [ODD, finding({ path: 'x\r\n.ts' })])).match(/^::.*/gm)!;
    expect(commands.map((line) => line.split(',')[0])).toEqual([
      '::error file=web/a b%2Cc%3A%25#é.ts',
      '::error file=web/x%0D%0A.ts',
    ]);
    expect(commands[0]).toContain('::web/a b,c:%25#é.ts:3  op');
  });
});

describe('gitlab', () => {
  test('gives each issue the fields that GitLab requires', async () => {
    const issues = await parsed('gitlab', MIXED);
    expect(issues.map(({ severity }) => severity)).toEqual(['major', 'minor', 'info']);
    expect(issues[0]).toMatchObject({
      description: 'f is new at 50 lines (limit 40)',
      check_name: 'codesize/function-lines',
      fingerprint: expect.stringMatching(/^[\da-f]{32}$/),
      location: { path: 'web/a.ts', lines: { begin: 3 } },
    });
    expect(await parsed('gitlab', [])).toEqual([]);
  });

  test('has fingerprints that are distinct, and survive shifts and growth', async () => {
    const before = [
      finding(),
      finding({ line: 90 }),
      finding({ metric: 'depth' }),
      finding({ path: 'b.ts' }),
    ];
    const after = before.map((old) => ({ ...old, line: old.line! + 7, value: 99, status: 'grown' as const }));
    const prints = async (findings: Finding[]) =>
      (await parsed('gitlab', findings)).map((issue) => issue.fingerprint);
    expect(new Set(await prints(before)).size).toBe(4);
    expect(await prints(after)).toEqual(await prints(before));
  });
});

describe('sarif', () => {
  test('ties each result to its rule, and marks an acceptance as suppressed', async () => {
    const [{ tool, results, automationDetails }] = (await parsed('sarif', MIXED)).runs;
    expect(
      results.map(({ level, ruleId, ruleIndex }) => [level, ruleId, tool.driver.rules[ruleIndex].id]),
    ).toEqual([
      ['error', 'function-lines', 'function-lines'],
      ['warning', 'file-lines', 'file-lines'],
      ['note', 'function-depth', 'function-depth'],
    ]);
    expect(results.map(({ suppressions }) => suppressions[0]?.justification)).toEqual([
      undefined,
      undefined,
      'a table',
    ]);
    expect(automationDetails.id).toBe('codesize/web/');
  });

  test('encodes paths as URIs, and leaves no placeholder or link in a message', async () => {
    const [{ locations, message }] = (await parsed('sarif', [ODD])).runs[0].results;
    expect(locations[0].physicalLocation.artifactLocation.uri).toBe('web/a%20b%2Cc%3A%25%23%C3%A9.ts');
    expect(message.text).toContain('{{0}}');
    expect(message.text).not.toContain('](');
  });
});

describe('junit', () => {
  async function suiteOf(findings: Finding[]) {
    const text = await render('junit', findings, ['a < b']);
    expect(XMLValidator.validate(text)).toBe(true);
    const options = { ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true };
    return new XMLParser({ ...options, isArray: (name) => name === 'testcase' }).parse(text).testsuites
      .testsuite;
  }

  test('counts its cases, names them apart, and keeps any text as text', async () => {
    const suite = await suiteOf([ODD, finding({ line: 90 }), ...MIXED]);
    expect(suite).toMatchObject({ tests: '5', failures: '3' });
    expect(new Set(suite.testcase.map(({ name }) => name)).size).toBe(5);
    expect(suite.testcase[0].failure.message).toContain('op<&>"|{0}[x](y)\\u000a::error::@me\ufffd is new');
  });

  test('is not empty when the check passes', async () => {
    expect(await suiteOf([])).toMatchObject({
      tests: '1',
      failures: '0',
      testcase: [{ name: 'nothing got worse' }],
    });
  });
});

describe('markdown', () => {
  test('lists failures first and retired debt last', async () => {
    const text = await render('markdown', MIXED, ['an exclusion hides x.ts']);
    expect(text.match(/^#.*/gm)).toEqual([
      '### codesize: 1 failure in web/',
      '#### Accepted',
      '#### Warnings',
      '#### Debt retired',
    ]);
    expect(text).toContain('| web/a.ts:3 | f is new at 50 lines (limit 40) |');
    expect(text).toContain('- Warning: an exclusion hides x.ts');
    expect(text).toContain(
      '| web/a.ts:i | 60 lines | 50 lines |\n| web/a.ts:j | 70 lines | gone, or within its limit |',
    );
  });

  test('leaves no markup or mention in a row', async () => {
    const row = (await render('markdown', [ODD])).split('\n')[4];
    expect(row.split(/(?<!\\)\|/)).toHaveLength(4);
    expect(row).not.toMatch(/<|@me|\[x\]/);
  });

  test('fits a comment however much there is, and counts what it leaves out', async () => {
    const many = Array.from({ length: 3000 }, () => MIXED).flat();
    const text = await render('markdown', many, Array(3000).fill('a warning'));
    expect(text.length).toBeLessThan(65_536);
    const rest = Number(/… and ([\d,]+) more/.exec(text)![1].replace(',', ''));
    expect(text.match(/f is new/g)!.length + rest).toBe(3000);
  });
});
