import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('vue.vue')).toEqual([
    '9-9 methods.save/1',
    '15-15 total.computed/0 <- computed',
    '17-21 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('vue.vue')).toEqual({ cyclomatic: 4, cognitive: 4, depth: 1 });
});
