import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('kotlin.kt')).toEqual([
    '6-8 Server.init/0',
    '9-9 Server.constructor/1',
    '11-11 Server.size.get/0',
    '12-16 Server.start/1',
    '13-13 Server.start.stop/2',
    '14-14 Server.start.app.get("/users")/1 <- app.get',
    '15-15 Server.start.run/0 <- run',
    '19-32 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('kotlin.kt')).toEqual({ cyclomatic: 8, cognitive: 10, depth: 3 });
});
