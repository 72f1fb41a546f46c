import { fileURLToPath } from 'node:url';

declare const CODESIZE_VERSION: string | undefined;

export const VERSION: string = typeof CODESIZE_VERSION === 'string' ? CODESIZE_VERSION : 'unbuilt';

/** A file that the build put under `dist/`. This module sits two folders deep, bundled or not. */
export function builtFile(path: string): string {
  return fileURLToPath(new URL(`../../dist/${path}`, import.meta.url));
}
