import { languageNamed } from '../../languages/index.js';
import type { MeasuredFunction, Needs } from '../types.js';
import { functionNodes } from './functions.js';
import { withTree } from './parser.js';

export interface Analysis {
  functions: MeasuredFunction[];
  errorLine?: number;
}

/** The functions in a file's decoded text. A language without a grammar has none. */
export async function analyze(language: string, path: string, text: string, needs: Needs): Promise<Analysis> {
  if (!languageNamed(language)) return { functions: [] };
  return withTree(language, path, text, (tree, grammar, errorLine) => {
    const functions = functionNodes(tree, grammar, { needs, path, text }).map(({ measured }) => measured);
    return errorLine === undefined ? { functions } : { functions, errorLine };
  });
}
