import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('python.py')).toEqual([
    '1-5 plain/4',
    '10-12 Server.create/0',
    '11-12 Server.create.helper/0',
    '14-16 Server.start/1',
    '15-15 Server.start.order/1',
    '16-16 Server.start.sorted/1 <- sorted',
    '19-19 Server.Inner.run/0',
    '22-22 HANDLERS.get/0',
    '25-40 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('python.py')).toEqual({ cyclomatic: 12, cognitive: 16, depth: 3 });
});
