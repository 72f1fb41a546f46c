import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/**
 * Beside a program lies the bytecode that the build made of it, which saves a tenth of a warm check.
 * V8 trusts such bytes blindly, so they carry a digest of themselves, the source and the Node that made them.
 */

export const BYTECODE_SUFFIX = '.bytecode';
const DIGEST_BYTES = 20;

function digest(source: Buffer, bytecode: Buffer): Buffer {
  const maker = `${process.version} ${process.platform} ${process.arch}`;
  return createHash('sha1').update(maker).update(source).update(bytecode).digest();
}

export function sealBytecode(source: Buffer, bytecode: Buffer): Buffer {
  return Buffer.concat([digest(source, bytecode), bytecode]);
}

function soundBytecode(path: string, source: Buffer): Buffer | undefined {
  try {
    const sealed = readFileSync(path + BYTECODE_SUFFIX);
    const bytecode = sealed.subarray(DIGEST_BYTES);
    return digest(source, bytecode).equals(sealed.subarray(0, DIGEST_BYTES)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

export function compile(path: string, source: Buffer, cachedData?: Buffer): Script {
  const wrapped = `(function (require, __filename, __dirname) {${source.toString()}\n})`;
  return new Script(wrapped, { filename: path, cachedData });
}

/** Runs a CommonJS bundle, from its bytecode if that suits this Node. */
export function runPrecompiled(path: string): void {
  const source = readFileSync(path);
  const program = compile(path, source, soundBytecode(path, source)).runInThisContext() as (
    ...context: unknown[]
  ) => void;
  program(createRequire(path), path, dirname(path));
}
