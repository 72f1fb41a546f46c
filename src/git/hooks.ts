import { resolve } from 'node:path';
import type { Repository } from './repository.js';
import { runGit } from './run.js';

/** Where git looks for this work tree's hooks: `core.hooksPath`, else the folder that worktrees share. */
export async function hooksFolder({ top, env }: Repository): Promise<string> {
  const printed = await runGit({ cwd: top, env }, ['rev-parse', '--git-path', 'hooks']);
  return resolve(top, printed.toString().replace(/\n$/, ''));
}
