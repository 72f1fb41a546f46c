import { hitsFor, type LineHits } from '../line-hits.js';
import type { CoverageFormat, CoverageReport } from './format.js';

export const go: CoverageFormat = { name: 'Go cover profile', opening: /^mode: \w+/, parse };

const BLOCK = /^(.+):(\d+)\.\d+,(\d+)\.\d+ (\d+) (\d+)$/;
const LONGEST_BLOCK = 1_000_000;

function parse(text: string): CoverageReport {
  const files = new Map<string, LineHits>();
  for (const [index, line] of text.split('\n').entries()) {
    if (line.trim() === '' || line.startsWith('mode:')) continue;
    const [, path, first, last, statements, count] = BLOCK.exec(line.trim()) ?? [];
    if (path === undefined || Number(last) - Number(first) > LONGEST_BLOCK)
      throw new Error(`line ${index + 1} is not "FILE:LINE.COLUMN,LINE.COLUMN STATEMENTS COUNT"`);
    const hits = hitsFor(files, path);
    if (statements === '0') continue;
    for (let offset = 0; offset <= Number(last) - Number(first); offset++)
      hits.markLine(Number(first) + offset, Number(count) > 0);
  }
  return { files };
}
