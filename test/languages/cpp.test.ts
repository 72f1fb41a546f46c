import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('cpp.cpp')).toEqual([
    '5-5 store::Cache::~Cache/0',
    '7-7 store::Cache::operator bool/0',
    '8-8 store::Cache::operator==/1',
    '12-15 store::Table::find/1',
    '13-13 store::Table::find::matches/2',
    '14-14 store::Table::find::std::sort/1 <- std::sort',
    '18-18 TEST(CacheTest, Evicts)/0',
    '20-36 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('cpp.cpp')).toEqual({ cyclomatic: 9, cognitive: 14, depth: 3 });
});
