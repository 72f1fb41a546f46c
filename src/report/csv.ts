import type { Cell, Grid } from './grid.js';
import { asLines, printable } from './words.js';

export function formatCsv({ header, rows }: Grid): string {
  return asLines([header, ...rows].map((row) => row.map(csvCell).join(',')));
}

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // A spreadsheet would run these as formulas; the apostrophe makes them text.
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(cell) ? `'${cell}` : cell;
  // Even a pipe or a file ends up on a terminal, through `head` or `cat`.
  const text = inert.replace(/[^\t\n]+/g, printable);
  return /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
