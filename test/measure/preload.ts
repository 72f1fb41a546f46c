import { join } from 'node:path';
import { CHECKOUT } from '../support/project.js';

/** Run options that load a script of test/fixtures/preload into every thread of the CLI. */
export function preloading(script: string, env: Record<string, string> = {}) {
  const path = join(CHECKOUT, 'test/fixtures/preload', script);
  return { env: { NODE_OPTIONS: `--require ${JSON.stringify(path)}`, ...env } };
}
