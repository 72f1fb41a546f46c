import { expect, test } from 'vitest';
import { branchesIn, functionsIn } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('swift.swift')).toEqual([
    '7-7 Server.init/1',
    '8-8 Server.deinit/0',
    '9-9 Server.size/0',
    '11-11 Server.name.get/0',
    '12-12 Server.name.set/0',
    '15-15 Server.port.didSet/0',
    '17-17 Server.subscript/1',
    '18-21 Server.start/1',
    '19-19 Server.start.stop/2',
    '20-20 Server.start.app.get("/users")/1 <- app.get',
    '24-37 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('swift.swift')).toEqual({ cyclomatic: 9, cognitive: 13, depth: 3 });
});
