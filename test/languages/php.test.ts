import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('php.php')).toEqual([
    '8-8 Server::__construct/1',
    '9-12 Server::start/2',
    '10-10 Server::start::$stop/1',
    '11-11 Server::start::Route::get("/users")/1 <- Route::get',
    '15-28 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('php.php')).toEqual({ cyclomatic: 9, cognitive: 13, depth: 3 });
});
