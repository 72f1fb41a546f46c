import { expect, test } from 'vitest';
import { branchesIn, functionsIn, listing, measure } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('typescript.ts')).toEqual([
    '1-5 plain/2',
    '9-9 overloaded/1',
    '11-12 arrow/1',
    '15-17 Server.<static>/0',
    '18-18 Server.onClose/0',
    '20-20 Server.constructor/1',
    '22-24 Server.size/0',
    '26-30 Server.start/0',
    '27-29 Server.start.app.get("/users")/2 <- app.get',
    '28-28 Server.start.app.get("/users").ids.request.ids.filter/1 <- request.ids.filter',
    '28-28 Server.start.app.get("/users").ids.request.ids.map/1 <- request.ids.map',
    '31-31 Server.[Symbol.iterator]/0',
    '35-35 Shapes.corners/0',
    '42-44 describe.each("suite")/0 <- describe.each',
    '43-43 describe.each("suite").it("works")/0 <- it',
    '46-46 default/0',
    '48-63 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('typescript.ts')).toEqual({ cyclomatic: 15, cognitive: 16, depth: 3 });
});

test('reads JSX in .tsx, and angle-bracket casts in .ts', async () => {
  const view = await measure('a.tsx', 'const View = () => <a onClick={() => {}} />;');
  const cast = await measure('a.mts', 'const cast = (a) => <number>a;');
  expect([...listing(view), ...listing(cast)]).toEqual(['1-1 View/0', '1-1 View.onClick/0', '1-1 cast/1']);
  expect(view.errorLine ?? cast.errorLine).toBeUndefined();
});
