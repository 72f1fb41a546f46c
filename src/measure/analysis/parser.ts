import type { Parser, Range, Tree } from 'web-tree-sitter';
import { type Grammar, languageNamed } from '../../languages/index.js';
import { damageOf, faultsIn } from '../../languages/shared/damage.js';
import { CodesizeError } from '../../support/errors.js';
import { parserFor } from './grammar-loader.js';
import { STEPS_PER_CHUNK, STEPS_PER_REPORT, stepsAllowed, tooHard } from './limits.js';
import { repairLines } from './line-repair.js';

/**
 * Parses `text` and lends the tree to `use`, which must not keep it or its nodes. Positions in the
 * tree are positions in `text`, though markup and what the grammar cannot parse may be blanked.
 */
export async function withTree<T>(
  language: string,
  path: string,
  text: string,
  use: (tree: Tree, grammar: Grammar, errorLine: number | undefined) => T,
): Promise<T> {
  const { grammar, text: code } = selectGrammar(language, path, text);
  const texts = new Map<Tree, string>();
  try {
    let chosen = await firstParse(grammar, path, code, texts);
    if (grammar.fallback && chosen.tree.rootNode.hasError) {
      const other = await firstParse(grammar.fallback, path, code, texts);
      if (isBetter(other.tree, chosen.tree)) chosen = other;
    }
    const { tree, errorLine } = recovered(chosen, texts);
    return use(tree, chosen.grammar, errorLine);
  } finally {
    for (const tree of texts.keys()) tree.delete();
  }
}

/** The grammar for a file, and the text that it is to read. */
export function selectGrammar(
  language: string,
  path: string,
  text: string,
): { grammar: Grammar; text: string } {
  const record = languageNamed(language);
  if (!record) throw new CodesizeError(`cannot parse ${path}: there is no grammar for ${language}`);
  return record.select?.(path, text) ?? { grammar: record.grammars[0], text };
}

interface FirstParse {
  grammar: Grammar;
  tree: Tree;
  parse(text: string): Tree;
}

/** Every tree that is made, now or in recovery, goes into `texts` with what it was parsed from. */
async function firstParse(
  grammar: Grammar,
  path: string,
  text: string,
  texts: Map<Tree, string>,
): Promise<FirstParse> {
  const parser = await parserFor(grammar);
  const parse = (source: string): Tree => {
    const tree = parseWithinLimit(parser, path, source);
    texts.set(tree, source);
    return tree;
  };
  return { grammar, tree: parse(grammar.syntax.prepare?.(text) ?? text), parse };
}

function recovered(
  { grammar: { syntax }, tree: first, parse }: FirstParse,
  texts: Map<Tree, string>,
): { tree: Tree; errorLine?: number } {
  const tree =
    first.rootNode.hasError && syntax.recover ? syntax.recover(texts.get(first)!, first, parse) : first;
  if (!tree.rootNode.hasError) return tree === first ? { tree } : { tree, errorLine: firstErrorLine(first) };
  const repair = syntax.repairsLines && repairLines(texts.get(tree)!, tree, syntax, parse);
  return repair ?? { tree, errorLine: firstErrorLine(tree) };
}

function firstErrorLine(tree: Tree): number {
  let node = tree.rootNode;
  for (;;) {
    const inner = node.children.find((child) => child?.hasError);
    if (!inner) return node.startPosition.row + 1;
    node = inner;
  }
}

function isBetter(tree: Tree, than: Tree): boolean {
  return !tree.rootNode.hasError || damageOf(faultsIn(tree)) < damageOf(faultsIn(than));
}

export function parseWithinLimit(parser: Parser, path: string, text: string, includedRanges?: Range[]): Tree {
  const allowed = stepsAllowed(text.length);
  let steps = 0;
  const read = (index: number): string => {
    steps += STEPS_PER_CHUNK;
    // What is handed over is copied a character at a time, so it stops where the parser will skip.
    return text.slice(index, includedRanges?.find(({ endIndex }) => endIndex > index)?.endIndex);
  };
  const progressCallback = (): boolean => (steps += STEPS_PER_REPORT) > allowed;
  const tree = parser.parse(read, null, { progressCallback, includedRanges });
  if (tree) return tree;
  parser.reset();
  throw tooHard(path, allowed);
}
