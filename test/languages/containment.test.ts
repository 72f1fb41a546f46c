import { describe, expect, test } from 'vitest';
import { listing, measure } from './support.js';

/** Three functions in a scope, with `line` as the last statement of the second. */
function sample([open, header, close]: readonly string[], line: string, [statement, end] = ['run();', '}']) {
  const fn = (name: string, last: string) => [
    `  ${header!.replace('NAME', name)}`,
    `    ${statement}`,
    `    ${last}`,
    `  ${end}`,
  ];
  return [open, ...fn('a', statement), ...fn('b', line), ...fn('c', statement), close, ''].join('\n');
}

const BRACED = {
  'a.c': ['', 'TEST(NAME) {', ''],
  'a.cpp': ['class API S {', 'void NAME() {', '};'],
  'a.m': ['@implementation S', '- (void)NAME {', '@end'],
  'a.rs': ['impl S {', 'fn NAME() {', '}'],
  'a.swift': ['class S {', 'func NAME() {', '}'],
  'a.zig': ['const S = struct {', 'fn NAME() void {', '};'],
  'a.cs': ['class S {', 'void NAME() {', '}'],
  'a.kt': ['class S {', 'fun NAME() {', '}'],
  'a.php': ['<?php class S {', 'function NAME() {', '}'],
};
const ENDED = { 'a.rb': ['class S', 'def NAME', 'end'], 'a.lua': ['do', 'function S.NAME()', 'end'] };
const FAULTS = ['WEIRD(int, +)', 'x = a |> b ?? @c;', 'if (a) {', 'call(a,', '}'];

async function expectSameFunctions(path: string, clean: string, faulty: string) {
  const expected = listing(await measure(path, clean));
  expect(expected.map((found) => found.split(' ')[0])).toEqual(['2-5', '6-9', '10-13']);
  expect(listing(await measure(path, faulty))).toEqual(expected);
  expect(listing(await measure(path, faulty, { longerThan: 3, metrics: ['params'] }))).toEqual(expected);
}

describe.each(Object.entries(BRACED))('%s keeps its functions', (path, parts) => {
  test.each(FAULTS)('around `%s`', async (line) => {
    await expectSameFunctions(path, sample(parts, 'run();'), sample(parts, line));
  });
});

describe.each(Object.entries(ENDED))('%s keeps its functions', (path, parts) => {
  test.each([...FAULTS, 'if a then'])('around `%s`', async (line) => {
    await expectSameFunctions(
      path,
      sample(parts, 'run()', ['run()', 'end']),
      sample(parts, line, ['run()', 'end']),
    );
  });
});

describe('conditional branches', () => {
  const after = '\nvoid g() {\n}\n';

  test.each([
    ['void f() {\n#if A\n  if (a) {\n#else\n  if (b) {\n#endif\n  }\n}', ['1-8 f/0', '9-10 g/0']],
    ['#if A\nvoid f(int a) {\n#else\nvoid f() {\n#endif\n}', ['2-6 f/1', '7-8 g/0']],
    ['#if A\nvoid f() {}\n#else\nvoid f(int a) {}\n#endif', ['2-2 f/0', '4-4 f/1', '6-7 g/0']],
    ["#if 0\nIt's { prose.\nvoid dead() {}\n#endif", ['5-6 g/0']],
    ['#define BODY(a) { /* Why. */ \\\n  void a() {}', ['3-4 g/0']],
  ])('in %j', async (text, expected) => {
    for (const path of ['a.c', 'a.cpp', 'a.m'])
      expect(listing(await measure(path, text + after))).toEqual(expected);
  });

  test('in a C# header', async () => {
    const text = 'class C {\n#if A\n  void F(Span<int> a)\n#else\n  void F(int[] a)\n#endif\n  {\n  }\n}\n';
    expect(listing(await measure('a.cs', text))).toEqual(['3-8 C.F/1']);
  });

  test('that give a C# method a body or none', async () => {
    const text = 'interface I {\n  void F()\n#if A\n  {\n  }\n#else\n  ;\n#endif\n}\n';
    expect(listing(await measure('a.cs', text))).toEqual(['2-5 I.F/0']);
  });

  test('leave their comments out of `code`', async () => {
    const text = 'void f() {\n#if 0\n  // Why.\n  run();\n#endif\n}\n';
    expect((await measure('a.c', text)).functions[0]).toMatchObject({ lines: 6, code: 5 });
  });
});

test('only the faulty statement is left out of the metrics', async () => {
  const text = 'void f() {\n  if (a) b();\n  while (c) {\n    call(d,\n  }\n}\nvoid g() {\n}\n';
  expect((await measure('a.c', text)).functions[0]).toMatchObject({ endLine: 6, cyclomatic: 3 });
});

test('a PHP closure outlives a faulty line beside it', async () => {
  const text = '<?php\nfunction f() {\n  call(a,\n  $g = function () {\n  };\n}\nfunction h() {\n}\n';
  expect(listing(await measure('a.php', text))).toEqual(['2-6 f/0', '4-5 f::$g/0', '7-8 h/0']);
});

test('a Kotlin extension keeps its name after a faulty line', async () => {
  const text = 'fun a() {\n  WEIRD(int, +)\n}\n\ninternal fun B.c(\n  d: D,\n) {\n  run()\n}\n';
  expect(listing(await measure('a.kt', text))).toEqual(['1-3 a/0', '5-9 B.c/1']);
});
