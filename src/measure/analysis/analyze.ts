import type { Tree } from 'web-tree-sitter';
import { type Grammar, languageNamed } from '../../languages/index.js';
import type { MeasuredFunction, Needs } from '../types.js';
import { functionNodes } from './functions.js';
import { withTree } from './parser.js';
import { withSkimmedTree } from './skim.js';

export interface Analysis {
  functions: MeasuredFunction[];
  errorLine?: number;
}

/** The functions in a file's decoded text. A language without a grammar has none. */
export async function analyze(language: string, path: string, text: string, needs: Needs): Promise<Analysis> {
  if (!languageNamed(language)) return { functions: [] };
  const measure = (tree: Tree, grammar: Grammar, errorLine?: number): Analysis => {
    const functions = functionNodes(tree, grammar, { needs, path, text }).map(({ measured }) => measured);
    return errorLine === undefined ? { functions } : { functions, errorLine };
  };
  const wantsOnlyLong = needs.longerThan > 0 && needs.metrics.length === 0;
  const skimmed = wantsOnlyLong && (await withSkimmedTree(language, path, text, needs.longerThan, measure));
  return skimmed || withTree(language, path, text, measure);
}
