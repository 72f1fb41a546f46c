import type { Parser, Tree } from 'web-tree-sitter';
import { type Grammar, languageNamed } from '../../languages/index.js';
import { CodesizeError } from '../../support/errors.js';
import { parserFor } from './grammar-loader.js';
import { STEPS_PER_CHUNK, STEPS_PER_REPORT, stepsAllowed, tooHard } from './limits.js';

/**
 * Parses `text` and lends the tree to `use`, which must not keep it or its nodes. Positions in the
 * tree are positions in `text`, though markup and what the grammar cannot parse may be blanked.
 */
export async function withTree<T>(
  language: string,
  path: string,
  text: string,
  use: (tree: Tree, grammar: Grammar) => T,
): Promise<T> {
  const record = languageNamed(language);
  if (!record) throw new CodesizeError(`cannot parse ${path}: there is no grammar for ${language}`);
  const { grammar, text: code } = record.select?.(path, text) ?? { grammar: record.grammars[0], text };
  const parser = await parserFor(grammar);
  const trees: Tree[] = [];
  const parse = (source: string): Tree => {
    trees.push(parseWithinLimit(parser, path, source));
    return trees.at(-1)!;
  };
  try {
    const { prepare, recover } = grammar.syntax;
    const prepared = prepare?.(code) ?? code;
    const first = parse(prepared);
    return use(recover && first.rootNode.hasError ? recover(prepared, first, parse) : first, grammar);
  } finally {
    for (const tree of trees) tree.delete();
  }
}

function parseWithinLimit(parser: Parser, path: string, text: string): Tree {
  const allowed = stepsAllowed(text.length);
  let steps = 0;
  const read = (index: number): string => {
    steps += STEPS_PER_CHUNK;
    return text.slice(index);
  };
  const progressCallback = (): boolean => (steps += STEPS_PER_REPORT) > allowed;
  const tree = parser.parse(read, null, { progressCallback });
  if (tree) return tree;
  parser.reset();
  throw tooHard(path, allowed);
}
