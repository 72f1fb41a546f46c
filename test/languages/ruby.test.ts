import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('ruby.rb')).toEqual([
    '3-3 Shop.Server.create/2',
    '5-8 Shop.Server.start/0',
    '6-6 Shop.Server.start.stop/1',
    '7-7 Shop.Server.start.items.each/1 <- items.each',
    '12-15 describe("Server")/0 <- describe',
    '13-14 describe("Server").it("starts")/0 <- it',
    '17-30 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('ruby.rb')).toEqual({ cyclomatic: 9, cognitive: 13, depth: 3 });
});
