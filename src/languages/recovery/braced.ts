import type { Tree } from 'web-tree-sitter';
import type { Syntax } from '../types.js';
import { type Body, type Dialect, eraseStrays, isIntact, mendBodies, type Parse } from './bodies.js';
import { pairBraces } from './braces.js';
import { Draft } from './draft.js';

const MAX_HEADER = 2000;

export interface BracedDialect extends Dialect {
  /** Whether the masked code before a brace, back to the last brace, opens a function's body. */
  opensBody(header: string): boolean;
}

/** The bodies of the outermost functions. */
function bodiesIn(code: string, closers: ReadonlyMap<number, number>, dialect: BracedDialect): Body[] {
  const bodies: Body[] = [];
  const braces = /[{}]/g;
  for (let start = 0, match = braces.exec(code); match; match = braces.exec(code)) {
    const { index: open } = match;
    const close = closers.get(open);
    if (close !== undefined && dialect.opensBody(code.slice(Math.max(start, open - MAX_HEADER), open))) {
      bodies.push({ open, close });
      braces.lastIndex = close + 1;
    }
    start = braces.lastIndex;
  }
  return bodies;
}

function recover(text: string, tree: Tree, parse: Parse, dialect: BracedDialect): Tree {
  const draft = new Draft(text, dialect.lexicon);
  const code = draft.code();
  const { closers, strays } = pairBraces(code);
  const bodies = bodiesIn(code, closers, dialect);
  if (isIntact(tree, bodies)) return tree;
  eraseStrays(draft, strays, bodies);
  return mendBodies(draft, tree, bodies, dialect, parse);
}

/** The hooks that keep a syntax error inside its function, in a language whose bodies are in braces. */
export function bracedRecovery(dialect: BracedDialect): Pick<Syntax, 'recover' | 'repairsLines'> {
  return { recover: (text, tree, parse) => recover(text, tree, parse, dialect), repairsLines: true };
}

/** Tells a function's header by the last of the keywords that start a declaration. */
export function lastKeywordIn(functions: string, others: string): (header: string) => boolean {
  const keyword = new RegExp(`(?<![\\w.:@])(?:(${functions})|${others})\\b`, 'gm');
  return (header) => [...header.matchAll(keyword)].at(-1)?.[1] !== undefined;
}
