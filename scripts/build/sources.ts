import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const SOURCES = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((path) => join('src', path))
  .sort();

/** Entry points are found by their suffix, and land flat in the output folder. */
export function entriesEndingIn(suffix: string): Record<string, string> {
  const entries = SOURCES.filter((path) => path.endsWith(suffix));
  return Object.fromEntries(entries.map((path) => [basename(path, '.ts'), path]));
}

/** Keys the cache. It covers more than the analyzer, which costs one parse after an upgrade and misses nothing. */
export function fingerprint(): string {
  const digest = createHash('sha1');
  for (const path of ['package.json', ...SOURCES.filter((source) => source.endsWith('.ts'))]) {
    digest.update(readFileSync(path)).update('\0');
  }
  return digest.digest('hex');
}
