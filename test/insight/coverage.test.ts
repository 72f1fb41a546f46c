import { describe, expect, it } from 'vitest';
import { loadCoverage } from '../../src/insight/coverage/index.js';
import { openProject } from '../../src/source/project.js';
import { folder, repository } from '../support/project.js';

const FN = { line: 1, endLine: 4 };
const half = (path: string) => `SF:${path}\nDA:1,1\nDA:2,3\nDA:3,0\nDA:4,0\nend_of_record\n`;
const full = (path: string) => `SF:${path}\nDA:2,1\nDA:3,1\nDA:4,1\nend_of_record\n`;
const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, '']));

async function load(files: Record<string, string | Buffer>, reports = ['report']) {
  const warnings: string[] = [];
  const observer = { warn: (text: string) => warnings.push(text), progress() {} };
  const project = await openProject({ cwd: folder(files).root, observer });
  return Object.assign(await loadCoverage(project, reports), { warnings });
}

function cobertura(filename: string, source = '', doctype = '') {
  const lines = [1, 1, 0, 0].map((hits, at) => `<line number="${at + 1}" hits="${hits}"/>`).join('');
  return `<?xml version="1.0"?>${doctype}<coverage><sources><source>${source}</source></sources><packages><package>
    <classes><class filename="${filename}"><methods/><lines>${lines}</lines></class></classes></package></packages></coverage>`;
}

describe('formats', () => {
  const statementMap = Object.fromEntries([1, 2, 3, 4].map((line) => [line, { start: { line } }]));
  it.each(
    Object.entries({
      lcov: `TN:\n${half('src/a.go')}`,
      'lcov in UTF-16 with CRLF': Buffer.from(
        `\ufeff${half('src/a.go')}`.replaceAll('\n', '\r\n'),
        'utf16le',
      ),
      cobertura: cobertura('src/a.go'),
      istanbul: JSON.stringify({ 'src/a.go': { statementMap, s: { 1: 1, 2: 1, 3: 0, 4: 0 } } }),
      go: 'mode: set\nsrc/a.go:1.10,2.8 1 1\nsrc/a.go:2.8,4.2 2 0\n',
    }),
  )('reads %s', async (_, report) => {
    const coverage = await load({ 'src/a.go': '', 'src/b.go': '', report });
    expect(coverage.of('src/a.go', FN)).toBe(0.5);
    expect(coverage.missed('src/a.go', FN)).toEqual([{ line: 3, endLine: 4 }]);
    expect(coverage.of('src/a.go', { line: 8, endLine: 9 })).toBeUndefined();
    expect(coverage.of('src/b.go', FN)).toBeUndefined();
  });

  it.each([
    ['', 'report is empty'],
    ['hello', 'report is not a coverage report'],
    ['SF:a.ts\nDA:x', 'as LCOV: line 2'],
    ['mode: set\na.go:1.1,99999999999.1 1 1', 'as Go cover profile: line 2'],
    ['{"total":{"lines":{}}}', 'has no statement counts'],
    ['<report/>', 'no <coverage> element'],
    [cobertura('a.ts').slice(0, -30), 'as Cobertura XML'],
  ])('refuses %j', async (report, message) => {
    await expect(load({ report })).rejects.toThrow(message);
  });

  it('reads XML escapes and expands no entity', async () => {
    const doctype = '<!DOCTYPE coverage [<!ENTITY name "a.ts">]>';
    const declared = await load({ 'a.ts': '', report: cobertura('&name;', '', doctype) });
    expect(declared.warnings).toEqual(['report covers no file of this project']);
    const escaped = await load({ 'r&é.ts': '', report: cobertura('r&amp;&#233;.ts') });
    expect(escaped.of('r&é.ts', FN)).toBe(0.5);
  });

  it('merges reports', async () => {
    const coverage = await load({ 'a.ts': '', one: half('a.ts'), two: full('a.ts') }, ['one', 'two']);
    expect(coverage.of('a.ts', FN)).toBe(1);
  });

  it('gives 0 to a function that was only defined', async () => {
    const report = 'SF:a.py\nFN:9,f\nFNDA:0,f\nDA:1,1\nDA:2,0\nDA:4,1\nDA:6,1\nDA:7,0\nDA:9,1\n';
    const coverage = await load({ 'a.py': '', report });
    const spans = [FN, { line: 6, endLine: 7 }, { line: 9, endLine: 9 }];
    expect(spans.map((span) => coverage.of('a.py', span))).toEqual([0, 0, 0]);
  });
});

describe('paths', () => {
  it.each(['/ci/app/src/a.ts', 'D:\\a\\app\\src\\a.ts', 'file:///c%20i/src/a.ts', './src/a.ts', 'src\\a.ts'])(
    'maps %s',
    async (path) => {
      const coverage = await load({ ...empty('src/a.ts', 'a.ts'), report: half(path) });
      expect([coverage.of('src/a.ts', FN), coverage.of('a.ts', FN)]).toEqual([0.5, undefined]);
    },
  );

  it("maps Go import paths, Cobertura's sources and an installed Python package", async () => {
    const files = {
      ...empty('api/x/a.go', 'x/a.go', 'one/m.py', 'two/m.py', 'src/pkg/n.py'),
      'api/go.mod': 'module example.com/app/v2\n',
      go: half('example.com/app/v2/x/a.go'),
      xml: cobertura('m.py', '/ci/two'),
      tox: half('.tox/lib/site-packages/pkg/n.py'),
    };
    const coverage = await load(files, ['go', 'xml', 'tox']);
    expect(Object.keys(files).filter((path) => coverage.has(path))).toEqual([
      'api/x/a.go',
      'two/m.py',
      'src/pkg/n.py',
    ]);
  });

  it("starts from the report's package, and leaves an ambiguous path unknown", async () => {
    const files = {
      ...empty('p/src/a.ts', 'q/src/a.ts'),
      'q/coverage/lcov': half('src/a.ts'),
      report: half('src/a.ts'),
    };
    const near = await load(files, ['q/coverage/lcov']);
    expect([near.has('p/src/a.ts'), near.has('q/src/a.ts')]).toEqual([false, true]);
    expect((await load(files)).warnings).toHaveLength(1);
  });

  it("takes no other file's data for a namesake", async () => {
    const report = half('/ci/src/a.ts') + full('/ci/dist/index.ts') + full('/x/node_modules/y/index.ts');
    const coverage = await load({ ...empty('src/a.ts', 'index.ts'), report });
    expect([coverage.has('src/a.ts'), coverage.has('index.ts')]).toEqual([true, false]);
  });

  it("tells a monorepo's projects apart", async () => {
    const { root } = repository({
      'pkg/a/i.ts': '',
      report: full('/ci/pkg/b/i.ts') + half('/ci/pkg/a/i.ts'),
    });
    const coverage = await loadCoverage(await openProject({ cwd: root, root: 'pkg/a' }), ['report']);
    expect(coverage.of('i.ts', FN)).toBe(0.5);
  });
});

describe('through the CLI', () => {
  const shares = ({ functions }) => functions.map(({ coverage }) => coverage);

  it("credits no sibling package's file to its namesake", () => {
    const code = 'function f() {\n  a();\n  b();\n}\n';
    const project = repository({ 'pkg/a/src/i.js': code, 'pkg/b/src/i.js': code });
    const reports = (name: string) => [
      ['report', half(`pkg/${name}/src/i.js`)],
      ['report', half(project.path(`pkg/${name}/src/i.js`))],
      ['report', half(`/ci/pkg/${name}/src/i.js`)],
      ['report', cobertura('src/i.js', `/ci/pkg/${name}`)],
      [`pkg/${name}/coverage/report`, half('src/i.js')],
    ];
    const read = ([path, text]: string[]) =>
      shares(project.write({ [path!]: text! }).json(['functions', '--root', 'pkg/a', '--coverage', path!]));
    expect(reports('b').flatMap(read)).toEqual(Array(5).fill(null));
    expect(reports('a').flatMap(read)).toEqual(Array(5).fill(0.5));
  });

  const start = { start: { line: 1 } };
  const method = (name: string, hits: number) =>
    `<method name="${name}" hits="${hits}"><lines><line number="1" hits="${hits}"/></lines></method>`;
  it.each(
    Object.entries({
      'LCOV, by name': 'SF:a.js\nFN:1,two\nFN:1,one\nFNDA:0,two\nFNDA:1,one\nDA:1,1\n',
      'LCOV, by order': 'SF:a.js\nFN:1,one#1\nFN:1,two#2\nFNDA:1,one#1\nFNDA:0,two#2\nDA:1,1\n',
      Cobertura: cobertura('a.js').replace(
        '<methods/>',
        `<methods>${method('one', 1)}${method('two', 0)}</methods>`,
      ),
      Istanbul: JSON.stringify(
        {
          'a.js': { statementMap: [start], s: [1], fnMap: [{ loc: start }, { loc: start }], f: [1, 0] },
        },
        (_, value) => (Array.isArray(value) ? { ...value } : value),
      ),
    }),
  )('tells a function that was never called from one on its line: %s', (_, report) => {
    const project = folder({ 'a.js': 'const one = () => 1, two = () => 2;\n', report });
    expect(shares(project.json(['functions', '--coverage', 'report']))).toEqual([1, 0]);
    expect(project.json(['explain', 'a.js:two', '--coverage', 'report']).coverage).toBe(0);
  });
});
