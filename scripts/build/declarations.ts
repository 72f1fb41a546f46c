/** Writes the declarations that `src/index.ts` needs, and no others, to `dist/types`. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

const OUTPUT = 'dist/types';

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
const emitting = {
  noEmit: false,
  incremental: false,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: 'src',
  outDir: OUTPUT,
};
const emitted = new Map<string, string>();
const { diagnostics } = ts
  .createProgram(['src/index.ts'], { ...options, ...emitting, tsBuildInfoFile: undefined })
  .emit(undefined, (path, text) => emitted.set(resolve(path), text));
if (diagnostics.length > 0)
  throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0]!.messageText, '\n'));

rmSync(OUTPUT, { recursive: true, force: true });
const needed = new Set([resolve(OUTPUT, 'index.d.ts')]);
for (const path of needed) {
  const text = emitted.get(path)!;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  for (const { fileName } of ts.preProcessFile(text).importedFiles) {
    if (fileName.startsWith('.')) needed.add(join(dirname(path), fileName.replace(/\.js$/, '.d.ts')));
  }
}
