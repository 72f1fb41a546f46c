import { simpleGit } from 'simple-git';
import { builtFile } from '../support/package-files.js';
import { GitMissingError } from './run.js';

/** The installed git's version, e.g. `2.43.0`. */
export async function gitVersion(): Promise<string> {
  // Not in the project's folder, where Windows would prefer a git.exe that the project holds.
  const { installed, major, minor, patch } = await simpleGit(builtFile('lib')).version();
  if (!installed) throw new GitMissingError();
  return `${major}.${minor}.${patch}`;
}
