import { expect } from 'vitest';
import { openProject } from '../../../src/source/project.js';
import { calls } from '../../../src/tasks/calls.js';
import { graph } from '../../../src/tasks/graph.js';
import { folder } from '../../support/project.js';

export type Files = Record<string, string>;

export function projectOf(files: Files) {
  return openProject({ root: folder(files).root, cache: false });
}

/**
 * A line that ends in `=name` must be a certain call of that target and one in `?name` a guess.
 * No other line may be found.
 */
export async function expectCallers(files: Files, targets: Record<string, string>) {
  const project = await projectOf(files);
  for (const [name, target] of Object.entries(targets)) {
    const expected = Object.entries(files).flatMap(([path, text]) =>
      text.split('\n').flatMap((line, index) => {
        const mark = new RegExp(`(?://|#) (?:\\S+ )*([=?])${name}(?: |$)`).exec(line)?.[1];
        return mark ? [`${mark} ${path}:${index + 1}`] : [];
      }),
    );
    const { callers = [] } = await calls(project, { target, direction: 'callers' });
    const found = callers
      .flatMap(({ sites }) => sites)
      .map(({ path, line, guess }) => `${guess ? '?' : '='} ${path}:${line}`);
    expect(expected).not.toEqual([]);
    expect.soft(found.sort(), target).toEqual(expected.sort());
  }
}

export async function edgesOf(files: Files) {
  const { edges } = await graph(await projectOf(files));
  return edges.map(({ from, to, kind }) => `${from} > ${to}${kind === 'static' ? '' : ` ${kind}`}`);
}
