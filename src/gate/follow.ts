import type { MeasuredFunction } from '../measure/types.js';
import { match } from './matching/match.js';
import { bodiesIn, type Earlier, type Later } from './matching/subjects.js';

export interface FileVersion {
  path: string;
  text: string;
  functions: readonly MeasuredFunction[];
}

export interface Located {
  path: string;
  fn: MeasuredFunction;
}

/** One function across a change. The pieces of a split share their `before`. */
export interface Lineage {
  how: 'same' | 'moved' | 'split' | 'added' | 'removed';
  before?: Located;
  after?: Located;
}

/** The gate's matching, for functions of any size. */
export function followFunctions(before: readonly FileVersion[], after: readonly FileVersion[]): Lineage[] {
  const later = after.flatMap(subjectsIn);
  const { links, gone } = match(before.flatMap(subjectsIn), later);
  const lineages = later.map((now): Lineage => {
    const link = links.get(now);
    return link
      ? { how: link.how, before: link.old.located, after: now.located }
      : { how: 'added', after: now.located };
  });
  return [...lineages, ...gone.map(({ located }): Lineage => ({ how: 'removed', before: located }))];
}

function subjectsIn({ path, text, functions }: FileVersion): (Earlier & Later & { located: Located })[] {
  const bodyAt = bodiesIn(text);
  return functions.map((fn) => {
    const { name, signature, line, endLine, lines } = fn;
    const body = bodyAt({ kind: 'function', line, endLine });
    return {
      kind: 'function',
      path,
      name,
      signature,
      line,
      endLine,
      sizes: { lines },
      body,
      sketch: body,
      located: { path, fn },
    };
  });
}
