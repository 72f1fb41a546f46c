import { isNumeric, type Cell, type Grid } from './grid.js';
import { asLines, figure, printable } from './words.js';

/** Users' text, with no markup, link, mention or table border left in it. */
export function markdownText(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]|~$!]/g, '\\$&')
    .replace(/[&<>]/g, (character) => ({ '&': '&amp;', '<': '&lt;' })[character] ?? '&gt;')
    .replace(/[@#]|:(?=\/\/)|\bwww(?=\.)/g, '$&&#8203;');
}

export function formatMarkdownTable(grid: Grid): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  return asLines([
    line(grid.header.map(markdownText)),
    line(grid.header.map((_, column) => (isNumeric(grid, column) ? '--:' : '---'))),
    ...grid.rows.map((row) => line(row.map(cellText))),
  ]);
}

function cellText(cell: Cell): string {
  if (cell === undefined) return '-';
  return typeof cell === 'number' ? figure(cell) : markdownText(cell);
}
