import { resolve } from 'node:path';
import { GitMissingError, tryGit } from './run.js';

/** The file that `core.excludesFile` names, if git is installed and it is set. */
export async function configuredExcludesFile(cwd: string): Promise<string | undefined> {
  try {
    const args = ['config', '--path', '-z', '--get', 'core.excludesFile'];
    const { status, stdout } = await tryGit({ cwd, env: process.env }, args);
    return status === 0 ? resolve(cwd, stdout.toString().slice(0, -1)) : undefined;
  } catch (error) {
    if (error instanceof GitMissingError) return undefined;
    throw error;
  }
}
