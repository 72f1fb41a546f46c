import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openProject } from '../../src/source/project.js';
import { check } from '../../src/tasks/check.js';
import { init } from '../../src/tasks/init.js';
import { ratchet } from '../../src/tasks/ratchet.js';
import { statements } from '../support/code.js';
import { folder, repository, type TestProject } from '../support/project.js';

// These run the commands' own code in this process: as CLI calls they would take minutes.

const FILES = ['a.ts', 'b.ts', 'lib/c.ts'];
const FORMS = {
  plain: (name: string, body: string[]) => [`function ${name}(input) {`, ...body, '}'],
  arrow: (name: string, body: string[]) => [`const ${name} = (input) => {`, ...body, '};'],
  method: (name: string, body: string[]) => ['class Holder {', `${name}(input) {`, ...body, '}', '}'],
  callback: (_: string, body: string[]) => ['items.forEach((input) => {', ...body, '});'],
};

/** Few names and few files, so that namesakes and traded names are common. */
const placement = fc.record({
  name: fc.constantFrom('load', 'save', 'run', 'stop'),
  file: fc.constantFrom(...FILES),
  form: fc.constantFrom(...(Object.keys(FORMS) as (keyof typeof FORMS)[])),
  order: fc.nat(20),
  gap: fc.nat(3),
});
const size = fc.oneof(fc.constant(60), fc.integer({ min: 30, max: 110 }));
const functions = fc.array(fc.record({ size, before: placement, after: fc.option(placement, { freq: 3 }) }), {
  minLength: 1,
  maxLength: 5,
});

type Placed = { topic: string; size: number; place: ReturnType<typeof placement.generate>['value'] };

function lay(project: TestProject, placed: Placed[]) {
  const sorted = placed.toSorted((left, right) => left.place.order - right.place.order);
  const text = (file: string) =>
    sorted
      .filter(({ place }) => place.file === file)
      .flatMap(({ topic, size, place }) => [
        ...Array(place.gap).fill('// gap'),
        ...FORMS[place.form](place.name, statements(topic, 0, size - 2)),
      ])
      .join('\n');
  project.write(Object.fromEntries(FILES.map((file) => [file, `${text(file)}\n`])));
}

const before = (all): Placed[] =>
  all.map(({ size, before }, at) => ({ topic: `t${at}`, size, place: before }));
const after = (all): Placed[] =>
  all.map(({ size, before, after }, at) => ({ topic: `t${at}`, size, place: after ?? before }));
const opened = (project: TestProject) => openProject({ root: project.root, cache: false });
const failures = async (project: TestProject, options = {}) =>
  (await check(await opened(project), options)).findings.filter(({ fails }) => fails);

async function adopt(project: TestProject, placed: Placed[]) {
  lay(project.write({ '.codesize/config.toml': '[check]\nfiles = "off"\n' }), placed);
  await init(await opened(project));
  return project;
}

const holds = (property, numRuns = 60) => fc.assert(property, { seed: 2026, numRuns, endOnFailure: true });

describe('for any functions, shifted, renamed, moved and reordered at random', () => {
  it('the check passes', () =>
    holds(
      fc.asyncProperty(functions, async (all) => {
        const project = await adopt(folder(), before(all));
        lay(project, after(all));
        expect(await failures(project)).toEqual([]);
      }),
    ));

  it('one more line in any violation fails', () =>
    holds(
      fc.asyncProperty(functions, fc.nat(), async (all, pick) => {
        const victim = pick % all.length;
        fc.pre(all[victim].size >= 40);
        const project = await adopt(folder(), before(all));
        lay(
          project,
          after(all).map((placed, at) => (at === victim ? { ...placed, size: placed.size + 1 } : placed)),
        );
        expect(await failures(project)).toMatchObject([{ value: all[victim].size + 1 }]);
      }),
    ));

  it('the check is green after ratchet, and a second ratchet changes nothing', () =>
    holds(
      fc.asyncProperty(functions, fc.nat(15), fc.integer({ min: 1, max: 15 }), async (all, cut, step) => {
        const project = await adopt(folder(), before(all));
        lay(
          project,
          after(all).map((placed) => ({ ...placed, size: placed.size - cut })),
        );
        expect(await ratchet(await opened(project), { step: String(step) })).toMatchObject({
          ok: true,
          changed: true,
        });
        expect((await check(await opened(project))).findings).toEqual([]);
        expect(await ratchet(await opened(project))).toMatchObject({ ok: true, changed: false });
      }),
      30,
    ));
});

it('a change that passes --base on a green main leaves the plain check green', async () => {
  const step = fc.record({
    pick: fc.nat(),
    place: fc.option(placement),
    resize: fc.integer({ min: -25, max: 4 }),
    rewrite: fc.boolean(),
  });
  const seen = { passed: 0, refused: 0 };
  const property = fc.asyncProperty(
    functions,
    fc.array(step, { minLength: 5, maxLength: 5 }),
    async (all, steps) => {
      let main = before(all.slice(0, 2));
      const project = await adopt(repository(), main);
      project.commit();
      for (const [number, { pick, place, resize, rewrite }] of steps.entries()) {
        const old = main[pick % main.length];
        const changed = {
          topic: rewrite ? `r${number}` : old.topic,
          size: Math.max(5, old.size + resize),
          place: place ?? old.place,
        };
        const next = main.with(pick % main.length, changed);
        lay(project, next);
        const passes = (await failures(project, { base: 'main' })).length === 0;
        seen[passes ? 'passed' : 'refused']++;
        if (!passes) continue;
        expect(await failures(project)).toEqual([]);
        project.commit();
        main = next;
      }
    },
  );
  await holds(property, 20);
  expect(Math.min(seen.passed, seen.refused)).toBeGreaterThan(10);
});
