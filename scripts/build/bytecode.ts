import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { BYTECODE_SUFFIX, compile, sealBytecode } from '../../src/cli/precompiled.js';

/** Compiles every function of a bundle, not only those that its first lines need. */
export function writeBytecode(path: string): void {
  const source = readFileSync(path);
  setFlagsFromString('--no-lazy');
  const script = compile(basename(path), source);
  // V8 takes bytecode only under the flags that it was stored under.
  setFlagsFromString('--lazy');
  writeFileSync(path + BYTECODE_SUFFIX, sealBytecode(source, script.createCachedData()));
}
