import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('csharp.cs')).toEqual([
    '4-4 Server.Server/1',
    '5-5 Server.~Server/0',
    '7-7 Server.Size/0',
    '9-9 Server.Port.get/0',
    '11-11 Server.this[]/1',
    '12-12 Server.operator +/2',
    '14-18 Server.Start/2',
    '15-15 Server.Start.Local/0',
    '16-16 Server.Start.stop/0',
    '17-17 Server.Start.app.MapGet("/users")/1 <- app.MapGet',
    '20-33 Server.branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('csharp.cs')).toEqual({ cyclomatic: 9, cognitive: 13, depth: 3 });
});
