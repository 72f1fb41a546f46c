import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isShallow, type Repository } from './repository.js';

/** Whether a shallow clone hides the parents of a commit. */
export function isCutOff(repository: Repository, commit: string): boolean {
  return (
    isShallow(repository) && readFileSync(join(repository.commonFolder, 'shallow'), 'latin1').includes(commit)
  );
}
