import { expect, it } from 'vitest';
import { fn } from '../support/code.js';
import { adopted, repository } from '../support/project.js';
import { debts } from './support.js';

it('takes each commit by its own date when dates are out of order', () => {
  const project = repository();
  for (const [at, month] of ['01', '06', '07', '02', '08', '03'].entries())
    project.write({ 'a.ts': fn('alpha', 41 + at) }).commit(month, `2024-${month}-01T12:00:00Z`);
  const since = ['--since', '2024-05-01'];
  expect(debts(project, since)).toEqual([2, 3, 5]);
  expect(debts(project, [...since, '--last', '2'])).toEqual([3, 5]);
  expect(project.json(['hotspots', ...since])).toMatchObject({ commits: 3, hotspots: [{ changes: 3 }] });
  expect(project.json(['report', ...since]).commits).toBe(3);
});

it("warns that the history starts where the project's folder was moved, but not where it was made", () => {
  const project = repository({ 'README.md': '' });
  project.commit();
  project.write({ 'web/a.ts': fn('alpha', 50) }).commit();
  expect(project.run(['trend', '--root', 'web']).stderr).toBe('');
  project.git('mv', 'web', 'app');
  const moved = project.commit().slice(0, 7);
  const warning = new RegExp(
    `^warning: the project was moved to app/ .* ${moved}; its history starts there.*\n$`,
  );
  for (const args of [['trend'], ['trend', '--last', '1'], ['hotspots'], ['diff', 'HEAD~1']])
    expect(project.run([...args, '--root', 'app']).stderr).toMatch(warning);
  project.write({ 'app/b.ts': '' }).commit();
  expect(project.run(['trend', '--root', 'app', '--last', '1']).stderr).toBe('');
});

it('makes no project of a folder by recording its history', () => {
  const project = adopted({ 'src/a.ts': fn('alpha', 50) });
  project.ok(['trend', '--root', 'src']);
  expect(project.run(['check'], { cwd: 'src' }).status).toBe(0);
});
