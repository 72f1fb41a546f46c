import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('c.c')).toEqual([
    '3-5 plain/0',
    '7-9 handler/1',
    '11-11 print/2',
    '13-29 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('c.c')).toEqual({ cyclomatic: 9, cognitive: 14, depth: 3 });
});
