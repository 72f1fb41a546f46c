import { join } from 'node:path';
import { CONFIG_PATH } from '../config/config.js';
import { diskReader } from '../source/disk.js';
import { writeAtomically } from '../support/files.js';

/** Replaces the config's text, and keeps the line ends and the byte-order mark that it was saved with. */
export function rewriteConfig(root: string, text: string): void {
  const old = diskReader(root)({ path: CONFIG_PATH }) ?? Buffer.alloc(0);
  const saved = old.includes('\r') ? text.replaceAll('\n', '\r\n') : text;
  const mark = old.toString('hex', 0, 3);
  const utf16 = (): Buffer => Buffer.from(`\uFEFF${saved}`, 'utf16le');
  const path = join(root, CONFIG_PATH);
  if (mark.startsWith('fffe')) writeAtomically(path, utf16());
  else if (mark.startsWith('feff')) writeAtomically(path, utf16().swap16());
  else writeAtomically(path, mark === 'efbbbf' ? `\uFEFF${saved}` : saved);
}
