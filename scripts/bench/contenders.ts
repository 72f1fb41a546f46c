/** Each peer looks for functions over 40 lines and nothing else, started as an npm script would start it. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtFile } from '../../src/support/package-files.js';
import type { Contender } from './timing.js';
import { CLI } from './trees.js';

const RULE = { 'max-lines-per-function': ['warn', { max: 40 }] };

const FUNCTION_KINDS = [
  'function_declaration',
  'function_expression',
  'generator_function',
  'generator_function_declaration',
  'arrow_function',
  'method_definition',
];

function installed(name: string): string {
  return builtFile(`../node_modules/.bin/${name}`);
}

export function ours(cwd: string, ...args: string[]): Contender {
  return { name: `codesize ${args.join(' ')}`, cwd, command: [CLI, ...args] };
}

export function bareNode(cwd: string): Contender {
  return { name: 'node -e 0', cwd, command: ['node', '-e', '0'] };
}

export function astGrep(cwd: string): Contender {
  const rule = { any: FUNCTION_KINDS.map((kind) => ({ kind })), regex: '(.*\\n){40}' };
  const rules = ['TypeScript', 'Tsx', 'JavaScript']
    .map((language) => JSON.stringify({ id: language, language, rule }))
    .join('\n---\n');
  const command = [installed('ast-grep'), 'scan', '-j1', '--report-style=short', '--inline-rules', rules];
  return { name: 'ast-grep -j1', cwd, command };
}

export function oxlint(cwd: string, scratch: string): Contender {
  const config = join(scratch, 'oxlint.json');
  writeFileSync(config, JSON.stringify({ categories: { correctness: 'off' }, plugins: [], rules: RULE }));
  const command = [installed('oxlint'), '--config', config, '--format', 'unix', '.'];
  return { name: 'oxlint', cwd, command, mayFind: true };
}

export function eslint(cwd: string, scratch: string): Contender {
  const config = join(scratch, 'eslint.config.mjs');
  const lines = [
    `import parser from ${JSON.stringify(import.meta.resolve('@typescript-eslint/parser'))};`,
    `export default [{ files: ['**/*.ts'], languageOptions: { parser } }, { rules: ${JSON.stringify(RULE)} }];`,
  ];
  writeFileSync(config, lines.join('\n'));
  const command = [installed('eslint'), '--config', config, '--no-inline-config', '.'];
  return { name: 'ESLint', cwd, command, mayFind: true, slow: true };
}
