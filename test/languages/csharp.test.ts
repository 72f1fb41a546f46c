import { expect, test } from 'vitest';
import { branchesIn, functionsIn, listing, measure } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('csharp.cs')).toEqual([
    '4-4 Server.Server/1',
    '5-5 Server.~Server/0',
    '7-7 Server.Size/0',
    '9-9 Server.Port.get/0',
    '11-11 Server.this[]/1',
    '12-12 Server.operator +/2',
    '14-18 Server.Start/2',
    '15-15 Server.Start.Local/0',
    '16-16 Server.Start.stop/0',
    '17-17 Server.Start.app.MapGet("/users")/1 <- app.MapGet',
    '20-33 Server.branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('csharp.cs')).toEqual({ cyclomatic: 9, cognitive: 13, depth: 3 });
});

test.each([
  ['int A =>', ['2-4 C.A/0', '8-8 C.F/0']],
  ['int a =', ['8-8 C.F/0']],
])('of the values that #if gives to `%s`, the first is read', async (start, expected) => {
  const analysis = await measure(
    'a.cs',
    `class C {\n${start}\n#if X\n1;\n#else\nB();\n#endif\nvoid F() {}\n}\n`,
  );
  expect(analysis.errorLine).toBeUndefined();
  expect(listing(analysis)).toEqual(expected);
});
