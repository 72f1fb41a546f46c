import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

export function output(cwd: string, program: string, args: string[], input?: string): string {
  return execFileSync(program, args, { cwd, input, encoding: 'utf8', maxBuffer: 1 << 30 });
}

/** What the built CLI prints as JSON. */
export function codesize<Result>(cwd: string, command: string, args: string[]): Result {
  const words = [`${CHECKOUT}dist/lib/codesize.js`, command, '--format', 'json', ...args];
  return JSON.parse(output(cwd, process.execPath, words)) as Result;
}
