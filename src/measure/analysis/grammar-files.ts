import { createRequire } from 'node:module';
import { TREE_SITTER_WASMS } from '../../languages/shared/packages.js';
import type { Grammar } from '../../languages/types.js';
import { builtFile } from '../../support/package-files.js';

export function wasmName(grammar: Grammar): string {
  return `tree-sitter-${grammar.name}.wasm`;
}

/** Whether the build copies the grammar out of a development dependency. */
export function isCopied(grammar: Grammar): boolean {
  return grammar.package !== TREE_SITTER_WASMS.package;
}

/** Where an installed codesize finds the grammar. */
export function grammarFile(grammar: Grammar): string {
  if (isCopied(grammar)) return builtFile(`grammars/${wasmName(grammar)}`);
  return createRequire(import.meta.url).resolve(`${grammar.package}/${grammar.folder}/${wasmName(grammar)}`);
}
