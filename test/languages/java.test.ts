import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('java.java')).toEqual([
    '2-4 Server.<static>/0',
    '5-7 Server.<init>/0',
    '8-8 Server.Server/1',
    '9-16 Server.start/1',
    '11-11 Server.start.stop/0',
    '12-12 Server.start.on("close")/1 <- on',
    '14-14 Server.start.reader.Reader.read/0',
    '20-20 Server.Port.close/0',
    '24-24 Server.Mode.FAST.run/0',
    '28-28 Server.Point.Point/0',
    '31-47 Server.branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('java.java')).toEqual({ cyclomatic: 10, cognitive: 17, depth: 3 });
});
