import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

/** The licence of every library that the bundles hold a copy of. */
export function noticesFor(metafiles: readonly Metafile[]): string {
  const inputs = metafiles.flatMap(({ inputs: read }) => Object.keys(read));
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [...new Set([...new Set(folders)].map(noticeOf))].sort().join(`\n${'-'.repeat(80)}\n\n`);
}

function noticeOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8').trim();
  const { name, version } = JSON.parse(read('package.json')) as { name: string; version: string };
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|notice)(?:[.-]|$)/i.test(file));
  const text = files.map(read).join('\n\n') || /^#+ Licen[cs]e.*/ms.exec(read('README.md'))?.[0];
  if (!text) throw new Error(`${name} is bundled, but has no licence text`);
  return `${name} ${version}\n\n${text}\n`;
}
