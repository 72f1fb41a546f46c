import type { HookResult } from '../tasks/install-hook.js';
import { printable } from './words.js';

export function formatHook({ path, written }: HookResult): string {
  return written
    ? `Wrote ${printable(path)}. It refuses a commit that adds or grows a violation.\n`
    : `${printable(path)} already runs the check.\n`;
}
