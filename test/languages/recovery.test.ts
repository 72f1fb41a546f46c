import { expect, test } from 'vitest';
import { listing, measure } from './support.js';

const SAMPLES = {
  'a.js': (line: string) => `function a() {\n  ${line}\n  const b = 1;\n}\n\nfunction c() {\n  d();\n}\n`,
  'a.ts': (line: string) => `function a() {\n  ${line}\n  const b = 1;\n}\n\nfunction c() {\n  d();\n}\n`,
  'a.go': (line: string) => `func a() {\n\t${line}\n\tb := 1\n}\n\nfunc c() {\n\td()\n}\n`,
  'a.py': (line: string) => `def a():\n    ${line}\n    b = 1\n    return b\n\ndef c():\n    d()\n    e()\n`,
};

test.each([
  ['a.js', 'const v = do { 1 }'],
  ['a.js', 'const v = x |> f(%)'],
  ['a.ts', "const m = await load<typeof import('m')>()"],
  ['a.ts', 'if (open) {'],
  ['a.ts', 'call(open, `\\``,'],
  ['a.go', 'g := (a, b) => { a + b }'],
  ['a.go', 'p := new(a + 1)'],
  ['a.go', 'if open {'],
  ['a.py', 'lazy import json'],
  ['a.py', 'call(open,'],
] as const)('%s keeps its functions around `%s`', async (path, line) => {
  const analysis = await measure(path, SAMPLES[path](line));
  expect(listing(analysis)).toEqual(['1-4 a/0', '6-8 c/0']);
  expect(analysis.errorLine).toBeLessThanOrEqual(3);
});

test('a Java method keeps its end around unknown syntax', async () => {
  const text =
    'class A {\n  void a() {\n    var p = q with { x = 1; };\n    b();\n  }\n  void c() {\n  }\n}\n';
  const analysis = await measure('A.java', text);
  expect(listing(analysis)).toEqual(['2-5 A.a/0', '6-7 A.c/0']);
  expect(analysis.errorLine).toBe(3);
});

test('a function without its closing brace does not swallow the next', async () => {
  const analysis = await measure('a.ts', 'function a() {\n  b();\n\nfunction c() {\n  d();\n}\n');
  expect(listing(analysis)).toEqual(['1-2 a/0', '4-6 c/0']);
  expect(analysis.errorLine).toBe(2);
});

test.each([
  'function view(props) {\n  return <a class="link" />;\n}\n',
  'function view(props: Props): Node {\n  return null;\n}\n',
])('JavaScript falls back on the TSX grammar for %j', async (text) => {
  const analysis = await measure('a.js', text);
  expect(listing(analysis)).toEqual(['1-3 view/1']);
  expect(analysis.errorLine).toBeUndefined();
});

test.each(['def a(x)', 'if x', 'else', 'class K', 'async def c(\n        y,\n    ) -> int'])(
  'Python measures the same without the colon after %j',
  async (header) => {
    const text =
      'def a(x):\n    if x:  # why\n        b()\n    else:\n\n        # so\n        c()\n    d()\n\n' +
      'class K:\n    async def c(\n        y,\n    ) -> int:\n        """One\nif two\n  three"""\n        e()\n';
    const broken = await measure('a.py', text.replace(`${header}:`, header));
    expect(broken.functions).toEqual((await measure('a.py', text)).functions);
    expect(broken.errorLine).toBeDefined();
  },
);
