import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { builtFile } from '../../support/package-files.js';

/**
 * A digest that changes with any code that decides a measurement, so nobody has a number to bump.
 * The build puts this module in one file with `measureFiles`, and that file names everything it
 * imports, the engine and the grammars' versions included, by a hash of its content.
 * package.json pins the parser. Unbuilt sources have no fingerprint, and so no cache.
 */
export function analyzerFingerprint(): string | undefined {
  if (!import.meta.url.endsWith('.js')) return undefined;
  try {
    const [code, manifest] = [
      readFileSync(new URL(import.meta.url)),
      readFileSync(builtFile('../package.json')),
    ];
    return createHash('sha1').update(code).update(manifest).digest('hex');
  } catch {
    return undefined;
  }
}
