import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('objc.m')).toEqual([
    '6-9 Cache.shared/0',
    '7-8 Cache.shared.dispatch_once/0 <- dispatch_once',
    '11-14 Cache.load:with:/2',
    '12-12 Cache.load:with:.done/1',
    '13-13 Cache.load:with:.run:/0 <- run:',
    '17-33 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('objc.m')).toEqual({ cyclomatic: 9, cognitive: 14, depth: 3 });
});
