import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('zig.zig')).toEqual([
    '4-4 Server.start/2',
    '7-7 test("starts")/0',
    '9-22 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('zig.zig')).toEqual({ cyclomatic: 8, cognitive: 10, depth: 3 });
});
