import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { compare, describeAgreement } from './agreement.js';
import { svelteCompiler, vueCompiler } from './references/components.js';
import { eslint } from './references/eslint.js';
import { goAst, javac, pythonAst } from './references/programs.js';

const USAGE = `Usage: npx tsx scripts/compare/compare.ts REPOSITORY [--differences] [--compilers FOLDER]

Compares our functions with those that each language's own tools find.
  --differences       List every difference.
  --compilers FOLDER  Also compare Vue and Svelte, with @vue/compiler-sfc and svelte as installed there.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { differences: { type: 'boolean', default: false }, compilers: { type: 'string' } },
});
if (positionals.length !== 1) {
  console.error(USAGE);
  process.exit(2);
}

const components = values.compilers ? [vueCompiler(values.compilers), svelteCompiler(values.compilers)] : [];
for (const reference of [eslint, pythonAst, goAst, javac, ...components]) {
  const agreement = await compare(resolve(positionals[0]!), reference);
  if (agreement.files > 0) console.log(describeAgreement(reference, agreement, values.differences));
}
