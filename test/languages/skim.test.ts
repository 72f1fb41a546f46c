import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shortBlocks } from '../../src/languages/shared/short-blocks.js';
import { measure } from './support.js';

/** Statements whose braces, quotes and slashes are not what they seem. */
const READABLE = [
  `const text = "} function hidden() {";`,
  `const path = 'it\\'s {';`,
  'const html = `} ${items.map((item) => { return `{${item}`; })} \\` {`;',
  'const pattern = /[/}]"\\/{/g;',
  'if (!/{/.test(a)) a = b / c / d;',
  'const half = (a + b) / 2;',
  'const share = a[0] / total({ of: "/" });',
  "run(\n  // it's {\n  /}/,\n);",
  '/* } */ a = b /* { */ / 2; // {',
  'for (let at = 0; at < size(a) && size(b) < 1 << 3; at++) { use(at); }',
  'const check = () => { return /}/; };',
];
const DOUBTFUL = ['if (a) /}/.test(b);', 'a++ / b({ c: d / 2 });', "const view = <p>it's {a} isn't</p>;"];

const insides = (text: string, lines: number) =>
  shortBlocks(text, lines, true)?.map(({ start, end }) => text.slice(start, end));

test.each(READABLE)('finds the block around %s', (statement) => {
  expect(insides(`function f() {\n${statement}\n}`, 40)).toEqual([`\n${statement}\n`]);
});

test.each([...DOUBTFUL, 'const open = "a', 'const open = `a', '/* a', '{', '}'])(
  'gives up on %s',
  (statement) => {
    expect(insides(`function f() {\n${statement}\n}`, 40)).toBeUndefined();
  },
);

test('skips a block of exactly the limit, and looks inside a longer one', () => {
  const text = 'function f() {\n  if (a) { b }\n}';
  expect(insides(text, 3)).toEqual(['\n  if (a) { b }\n']);
  expect(insides(text, 2)).toEqual([' b ']);
});

test('gives up on millions of escapes in one string', () => {
  const text = `const data = "${'\\0'.repeat(9_000_000)}";\nfunction f() {\n}`;
  expect(shortBlocks(text, 1, true)).toBeUndefined();
});

const WRAPPERS = [
  (body: string) => `function plain({ first, second = {} }, third) {\n${body}\n}`,
  (body: string) => `const arrow = ({ first, second, third }) => {\n${body}\n}`,
  (body: string) => `class Shape { short() { return one + two; }\n area() {\n${body}\n} }`,
  (body: string) => `items.filter((item) => { return item.isKept; }).map(() => {\n${body}\n});`,
  (body: string) => `const chain = () =>\n  first({ key: 'some value' })\n  .then(() => {\n${body}\n});`,
];

const { program } = fc.letrec<{ program: string; statement: string }>((tie) => ({
  program: fc.array(tie('statement'), { minLength: 1, maxLength: 4 }).map((lines) => lines.join('\n')),
  statement: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: fc.constantFrom(...READABLE), weight: 20 },
    { arbitrary: fc.constantFrom(...DOUBTFUL), weight: 1 },
    {
      arbitrary: fc.tuple(fc.constantFrom(...WRAPPERS), tie('program')).map(([wrap, body]) => wrap(body)),
      weight: 20,
    },
  ),
}));

test('skipping short blocks changes no long function', async () => {
  const property = fc.asyncProperty(
    program,
    fc.integer({ min: 1, max: 12 }),
    fc.constantFrom('a.js', 'a.tsx'),
    async (text, longerThan, path) => {
      const whole = await measure(path, text, { longerThan: 0, metrics: [] });
      expect(whole.errorLine).toBeUndefined();
      expect((await measure(path, text, { longerThan, metrics: [] })).functions).toEqual(
        whole.functions.filter(({ lines }) => lines > longerThan),
      );
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 200 });
});
