import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { GRAMMARS, type Grammar } from '../../src/languages/index.js';
import { isCopied, wasmName } from '../../src/measure/analysis/grammar-files.js';

/** The official packages are huge and run install scripts, so we ship only their `.wasm` and licence. */
export async function copyGrammars(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  await Promise.all(GRAMMARS.map((grammar) => copyGrammar(grammar, folder)));
}

async function copyGrammar(grammar: Grammar, folder: string): Promise<void> {
  const source = join('node_modules', grammar.package);
  const { version } = JSON.parse(await readFile(join(source, 'package.json'), 'utf8')) as { version: string };
  // The record's version keys the cache, so it must be the truth.
  if (version !== grammar.version) {
    throw new Error(
      `${grammar.package} is ${version}, but the ${grammar.name} record says ${grammar.version}`,
    );
  }
  if (!isCopied(grammar)) return;
  const licence = (await readdir(source)).find((name) => /^licen[cs]e/i.test(name));
  if (!licence) throw new Error(`${grammar.package} has no licence file`);
  await copyIfChanged(join(source, grammar.folder ?? '', wasmName(grammar)), join(folder, wasmName(grammar)));
  await copyIfChanged(join(source, licence), join(folder, `tree-sitter-${grammar.name}.LICENSE`));
}

async function copyIfChanged(from: string, to: string): Promise<void> {
  const [wanted, present] = await Promise.all([readFile(from), readFile(to).catch(() => undefined)]);
  if (!present?.equals(wanted)) await writeFile(to, wanted);
}
