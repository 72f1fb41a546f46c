import type { Cell, Grid } from './grid.js';
import { asLines } from './words.js';

export function formatCsv({ header, rows }: Grid): string {
  return asLines([header, ...rows].map((row) => row.map(csvCell).join(',')));
}

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // A spreadsheet would run these as formulas; the apostrophe makes them text.
  const text = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
