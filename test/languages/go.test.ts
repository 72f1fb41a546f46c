import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('go.go')).toEqual([
    '3-3 Plain/3',
    '7-11 Server.Start/1',
    '8-8 Server.Start.handle/0',
    '9-9 Server.Start.<anonymous>/0',
    '10-10 Server.Start.t.Run("case")/1 <- t.Run',
    '13-13 command.Run/1',
    '15-31 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('go.go')).toEqual({ cyclomatic: 9, cognitive: 14, depth: 3 });
});
