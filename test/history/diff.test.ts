import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fn, statements, wrap } from '../support/code.js';
import { repository } from '../support/project.js';
import { CONFIG, DATABASE } from './support.js';

function changed(before: Record<string, string>, after: Record<string, string>) {
  const project = repository(before);
  project.commit();
  project.write(after).commit();
  return project;
}

function rows({ functions }: { functions: Record<string, unknown>[] }) {
  return functions.map(({ status, name, before, after, debt }) => [status, name, before, after, debt]);
}

describe('diff', () => {
  it('tells what became of each violation, with no database', () => {
    const before = { kept: 45, grows: 38, shrinks: 60, moves: 50, mended: 44, deleted: 43, short: 5 };
    const after = { fresh: 41, kept: 45, grows: 48, shrinks: 55, mended: 20, short: 8 };
    const file = (sizes: object) =>
      Object.entries(sizes)
        .map(([name, lines]) => fn(name, lines))
        .join('');
    const project = changed(
      { 'a.ts': file(before) },
      { 'a.ts': file(after), 'b.ts': fn('renamed', 50, 'moves') },
    );
    const result = project.json(['diff', 'HEAD~1', 'HEAD']);
    expect(rows(result)).toEqual([
      ['added', 'fresh', undefined, 41, 1],
      ['grew', 'grows', 38, 48, 8],
      ['moved', 'renamed', 50, 50, 0],
      ['shrank', 'shrinks', 60, 55, -5],
      ['retired', 'mended', 44, 20, -4],
      ['retired', 'deleted', 43, undefined, -3],
    ]);
    expect(result.change).toEqual({ violations: 0, debt: -3, fileDebt: 0 });
    expect(rows(project.json(['diff', 'HEAD~1..HEAD', '--all']))).toContainEqual(['grew', 'short', 5, 8, 0]);
    const text = project.ok(['diff', 'HEAD~1']);
    expect(text).toMatch(/moved +50 +50 +40 +renamed +b\.ts:1 \(from a\.ts:moves\)\n/);
    expect(text).toContain('1 added, 1 grew, 1 moved, 1 shrank, 2 retired. Debt -3,');
    expect(existsSync(project.path(DATABASE))).toBe(false);
  });

  it('tells a piece from a new function', () => {
    const pieces = wrap('whole', statements('whole', 0, 50)) + wrap('piece', statements('whole', 50, 98));
    const { functions } = changed({ 'a.ts': fn('whole', 100) }, { 'a.ts': pieces }).json(['diff', 'HEAD~1']);
    expect(functions).toMatchObject([
      { status: 'split', name: 'piece', from: { name: 'whole' }, debt: 10 },
      { status: 'shrank', name: 'whole', debt: -48 },
    ]);
  });

  it('names the metric when another limit is the point', () => {
    const project = changed(
      { 'a.ts': 'function f(a, b) {}\n', [CONFIG]: '[limits.default]\nparams = 2\n' },
      { 'a.ts': 'function f(a, b, c) {}\n' },
    );
    expect(project.ok(['diff', 'HEAD~1', '--format', 'csv']).split('\n')[1]).toBe(
      'grew,a.ts,f,TypeScript,1,params,2,3,2,0,,',
    );
    expect(project.run(['diff', 'nowhere'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('names no commit'),
    });
  });
});
