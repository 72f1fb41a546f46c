import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseCommits } from '../../src/git/first-parents.js';
import * as history from '../../src/history/index.js';
import { openProject } from '../../src/source/project.js';
import { sum } from '../../src/support/collections.js';
import { CodesizeError } from '../../src/support/errors.js';
import { fn, statements, wrap } from '../support/code.js';
import { repository, type TestProject } from '../support/project.js';
import { importCommits } from './support.js';

async function read<Result>(project: TestProject, use: (opened: history.History) => Result, span = {}) {
  return history.withHistory(await openProject({ cwd: project.root }), span, use);
}

const edited = (text: string) => text.replace('input, 3)', 'input, -3)');

function eventfulLife() {
  return importCommits(repository(), [
    { 'a.ts': fn('run', 50), 'README.md': 'one' },
    { 'a.ts': fn('helper', 5) + fn('run', 50) },
    { 'a.ts': fn('helper', 5) + edited(fn('run', 50)), 'README.md': 'two' },
    { 'a.ts': fn('helper', 5) + fn('run', 60) },
    { 'a.ts': fn('helper', 5), 'b.ts': fn('run', 60) },
    { 'b.ts': fn('start', 58, 'run') },
  ]);
}

describe('function lineages', () => {
  it('follow a function through edits, moves and renames', async () => {
    const places = [{ path: 'b.ts', name: 'start', line: 1 }];
    const [life] = await read(eventfulLife(), (opened) => history.functionLineages(opened, places));
    expect(
      life!.map(({ at, kind, edited, path, name, lines }) => [at, kind, edited, path, name, lines]),
    ).toEqual([
      [0, 'created', true, 'a.ts', 'run', 50],
      [2, 'edited', true, 'a.ts', 'run', 50],
      [3, 'edited', true, 'a.ts', 'run', 60],
      [4, 'moved', false, 'b.ts', 'run', 60],
      [5, 'moved', true, 'b.ts', 'start', 58],
    ]);
    expect(life![4]).toMatchObject({
      subject: 'commit 5',
      linesBefore: 60,
      from: { path: 'b.ts', name: 'run' },
    });
  });

  it('see through uncommitted edits, and keep to the span', async () => {
    const project = eventfulLife().remove('b.ts');
    project.write({ 'c.ts': fn('novel', 9) + fn('begin', 58, 'run') });
    const places = [
      { path: 'c.ts', name: 'begin', line: 10 },
      { path: 'c.ts', name: 'novel', line: 1 },
      { path: 'a.ts', name: 'helper', line: 1 },
    ];
    const lives = await read(project, (opened) => history.functionLineages(opened, places), { last: 3 });
    expect(lives.map((life) => life.map(({ at }) => at))).toEqual([[0, 1, 2], [], []]);
  });

  it('pass through a text that the function had twice', async () => {
    const texts = [fn('run', 9), edited(fn('run', 9)), fn('run', 9)];
    const project = importCommits(
      repository(),
      texts.map((text) => ({ 'a.ts': text })),
    );
    const [life] = await read(project, (opened) =>
      history.functionLineages(opened, [{ path: 'a.ts', name: 'run', line: 1 }]),
    );
    expect(life!.map(({ kind }) => kind)).toEqual(['created', 'edited', 'edited']);
  });
});

describe('the changes of each commit', () => {
  it('name every file, and each violation that changed place or size', async () => {
    const [files, changes] = await read(
      eventfulLife(),
      (opened) => [history.changedFiles(opened), history.violationChanges(opened)] as const,
      { last: 5 },
    );
    expect(files.map((paths) => paths.sort().join())).toEqual([
      'a.ts',
      'README.md,a.ts',
      'a.ts',
      'a.ts,b.ts',
      'b.ts',
    ]);
    expect(changes.map((list) => list.map(({ status, debt }) => `${status} ${debt}`).join())).toEqual([
      '',
      '',
      'grew 10',
      'moved 0',
      'moved -2',
    ]);
  });

  it('add up to the figures of every commit, whatever is copied, cut up or moved', async () => {
    const piece = fc.tuple(fc.constantFrom('f', 'g', 'h'), fc.constantFrom('x', 'y'), fc.nat(3), fc.nat(3));
    const edit = fc.tuple(fc.constantFrom('a.js', 'b.js', 'c.ts'), fc.array(piece, { maxLength: 4 }));
    const commits = fc.sample(fc.array(edit, { maxLength: 3 }), { seed: 5, numRuns: 60 });
    const owed = new Map<string, number>();
    const expected = commits.map((edits) => {
      for (const [path, pieces] of edits)
        owed.set(
          path,
          sum(pieces, (made) => Math.max(0, 25 * made[3] - 38)),
        );
      return sum(owed.values(), (debt) => debt);
    });
    const textOf = ([name, topic, from, size]: [string, string, number, number]) =>
      wrap(name, statements(topic, 25 * from, 25 * (from + size)));
    const files = commits.map((edits) =>
      edits.map(([path, pieces]) => [path, pieces.map(textOf).join('') || undefined]),
    );
    const [points, changes] = await read(
      importCommits(
        repository(),
        files.map((pairs) => Object.fromEntries(pairs)),
      ),
      (opened) => [history.trendPoints(opened), history.violationChanges(opened)] as const,
    );
    expect(points.map(({ debt }) => debt)).toEqual(expected);
    expect(changes.map((list) => sum(list, ({ debt }) => debt))).toEqual(points.map(({ change }) => change));
  });
});

describe("git's description of commits", () => {
  const text = fc.string({ unit: 'grapheme' }).filter((value) => !/[\0\n]/.test(value));
  const name = fc.oneof(text, fc.constantFrom(':100644', '\n:x', 'a'.repeat(40)));
  const described = fc.record({ subject: fc.oneof(text, fc.constant(':1')), names: fc.array(name) });
  const links = [{ commit: 'a'.repeat(40) }, { commit: 'b'.repeat(40) }];

  it('is read whatever the subjects and names, and refused when cut off', () => {
    const property = fc.property(fc.tuple(described, described), (commits) => {
      const parts = commits.map(({ subject, names }, at) => {
        const changes = names.map((path) => `:000000 100644 0 1 A\0${path}\0`).join('');
        return `${links[at]!.commit}\0date\0author\0${subject}\0${changes && `\n${changes}`}`;
      });
      const found = parseCommits(Buffer.from(parts.join('')), links, '').map(({ subject, changes }) => ({
        subject,
        names: changes.map(({ after }) => Buffer.from(after!.name, 'latin1').toString()),
      }));
      expect(found).toEqual(commits);
      expect(() => parseCommits(Buffer.from(parts[0]!), links, '')).toThrow(CodesizeError);
    });
    fc.assert(property, { seed: 8 });
  });
});
