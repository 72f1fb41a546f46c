import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { copyGrammars } from './grammars.js';

const OUTPUT = 'dist/lib';
const COMMANDS = 'src/cli/commands';

/** Entry points are found by their suffix, and land flat in the output folder. */
function entriesEndingIn(suffix: string): Record<string, string> {
  const paths = readdirSync('src', { recursive: true, encoding: 'utf8' });
  const entries = paths.filter((path) => path.endsWith(suffix));
  return Object.fromEntries(entries.map((path) => [basename(path, '.ts'), join('src', path)]));
}

/** Provides `codesize:commands`, so that adding a command is adding its file. */
const commandList: Plugin = {
  name: 'command-list',
  setup(plugin) {
    plugin.onResolve({ filter: /^codesize:commands$/ }, ({ path }) => ({ path, namespace: 'commands' }));
    plugin.onLoad({ filter: /.*/, namespace: 'commands' }, () => {
      const files = readdirSync(COMMANDS).sort();
      const imports = files.map((file, index) => `import command${index} from './${file}';`);
      const list = `export default [${files.map((_, index) => `command${index}`).join(', ')}];`;
      return { contents: [...imports, list].join('\n'), resolveDir: COMMANDS };
    });
  },
};

const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };

rmSync(OUTPUT, { recursive: true, force: true });
await Promise.all([
  build({
    entryPoints: { codesize: 'src/cli/main.ts', index: 'src/index.ts', ...entriesEndingIn('.worker.ts') },
    outdir: OUTPUT,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    define: { CODESIZE_VERSION: JSON.stringify(version) },
    plugins: [commandList],
  }),
  build({
    entryPoints: entriesEndingIn('.browser.ts'),
    outdir: OUTPUT,
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    loader: { '.css': 'text' },
  }),
  copyGrammars('dist/grammars'),
]);
