import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isNewerFormat, quietly } from './shard-file.js';

export const MAX_CACHE_BYTES = 128_000_000;
export const MAX_CACHE_FILES = 1024;

/** A shard, one that was set aside, or one whose writer was killed. */
const OWN_FILE = /^[\da-f]{16}-[\da-f]{2}(?:\.damaged|\.[\w-]+\.tmp)?$/;

/** Deletes the files that were written longest ago, until the folder is within its bounds. */
export function prune(folder: string): void {
  const files = readdirSync(folder)
    .filter((name) => OWN_FILE.test(name))
    .flatMap((name) => {
      const path = join(folder, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats ? { path, size: stats.size, written: stats.mtimeMs } : [];
    })
    .sort((left, right) => right.written - left.written);
  let bytes = 0;
  for (const [index, { path, size }] of files.entries()) {
    bytes += size;
    if (bytes <= MAX_CACHE_BYTES && index < MAX_CACHE_FILES) continue;
    quietly(() => isNewerFormat(readFileSync(path)) || rmSync(path));
  }
}
