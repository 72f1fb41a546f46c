/** The one grammar package that is installed with us. The build copies grammars out of all others. */
export const TREE_SITTER_WASMS = { package: 'tree-sitter-wasms', version: '0.1.13', folder: 'out' } as const;
