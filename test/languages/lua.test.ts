import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('lua.lua')).toEqual([
    '1-1 plain/2',
    '2-2 M.cache.load/1',
    '3-3 M.run/0',
    '4-4 handlers.get/0',
    '5-7 describe("suite")/0 <- describe',
    '6-6 describe("suite").it("works")/0 <- it',
    '9-20 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('lua.lua')).toEqual({ cyclomatic: 8, cognitive: 11, depth: 3 });
});
