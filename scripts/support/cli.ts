import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { builtFile } from '../../src/support/package-files.js';

/** Set CODESIZE to the entry file of an installed package to try that instead of this checkout's build. */
export const CLI: string = process.env.CODESIZE ?? builtFile('lib/codesize.js');

export function output(cwd: string, program: string, args: string[], input?: string): string {
  return execFileSync(program, args, { cwd, input, encoding: 'utf8', maxBuffer: 1 << 30 });
}

export function run(cwd: string, program: string, ...args: string[]): string {
  return output(cwd, program, args);
}

/** What the built CLI prints as JSON. */
export function codesize<Result>(cwd: string, command: string, ...args: string[]): Result {
  return JSON.parse(run(cwd, process.execPath, CLI, command, '--format', 'json', ...args)) as Result;
}

/** The same numbers from 0 to 1 for the same seed. */
export function seeded(seed: number): () => number {
  let draws = 0;
  return () => createHash('sha1').update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
}
