import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('javascript.js')).toEqual([
    '1-1 declared/2',
    '2-2 generator/0',
    '3-3 expression/0',
    '4-4 module.exports.run/0',
    '6-6 api.get/1',
    '7-7 api.set-all/1',
    '8-8 api.nested.deep/0',
    '11-11 Cache.#evict/0',
    '12-12 Cache.create/0',
    '13-13 Cache.size/1',
    '16-16 Store.load/0',
    '18-20 <anonymous>/0',
    '19-19 <anonymous>.<anonymous>/0',
    '21-21 Promise/1 <- Promise',
    '22-22 logger/1 <- server.use',
    '23-23 app.get("/users").wrap/0 <- wrap',
    '24-24 Button.memo/1 <- memo',
    '24-24 Button.memo.onClick/0',
    '26-36 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('javascript.js')).toEqual({ cyclomatic: 12, cognitive: 13, depth: 3 });
});
