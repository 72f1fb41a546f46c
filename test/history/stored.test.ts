import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CHECKOUT, repository } from '../support/project.js';
import { importCommits, inDatabase } from './support.js';

// Each history.sql is a dump of what a release recorded for the commits below. Never regenerate one.
const STORED = join(CHECKOUT, 'test/fixtures/stored');
const load = (lines: number) => `function load() {\n${'  step();\n'.repeat(lines - 2)}}\n`;
const COMMITS = [{ 'a.ts': load(50) }, { 'a.ts': load(60) }, { 'a.ts': undefined, 'b.ts': load(60) }];

it.each(readdirSync(STORED))("opens the history of %s, and keeps a user's own view", (release) => {
  const project = importCommits(repository(), COMMITS);
  mkdirSync(project.path('.codesize'));
  inDatabase(project, (db) => {
    db.exec(readFileSync(join(STORED, release, 'history.sql'), 'utf8'));
    db.exec('CREATE VIEW mine AS SELECT hash FROM commits ORDER BY date');
  });
  const { status, stdout, stderr } = project.run(['trend', '--format', 'json']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { commits } = JSON.parse(stdout);
  expect(commits.map(({ debt }) => debt)).toEqual([10, 20, 20]);
  expect(inDatabase(project, (db) => db.prepare('SELECT hash FROM mine').pluck().all())).toEqual(
    commits.map(({ commit }) => commit),
  );
});
