import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('svelte.svelte')).toEqual([
    '2-2 load/1',
    '10-10 $effect/0 <- $effect',
    '12-16 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('svelte.svelte')).toEqual({ cyclomatic: 4, cognitive: 4, depth: 1 });
});
