import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('rust.rs')).toEqual([
    '2-2 plain/2',
    '6-6 Port::close/0',
    '10-13 Server::open/1',
    '11-11 Server::open::check/1',
    '12-12 Server::open::items.map/1 <- items.map',
    '17-17 tests::works/0',
    '20-33 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('rust.rs')).toEqual({ cyclomatic: 9, cognitive: 11, depth: 3 });
});
