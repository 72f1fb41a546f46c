import stringWidth from 'string-width';
import { isNumeric, type Cell, type Grid } from './grid.js';
import { PLAIN, type Paint } from './paint.js';
import { asLines, figure, printable } from './words.js';

/** One very long name must not push every other row off the screen. */
const WIDEST_COLUMN = 70;
/** Characters of one cell that nearly all text consists of. Asking the library takes far longer. */
const NARROW = /^[ -~À-ɏ…–—‘’“”]*$/;

export function formatTable(grid: Grid, paint: Paint = PLAIN): string {
  const rows = [grid.header, ...grid.rows].map((row) => row.map(cellText));
  const columns = grid.header.map((_, column) => ({
    right: isNumeric(grid, column),
    width: Math.min(
      WIDEST_COLUMN,
      rows.reduce((widest, row) => Math.max(widest, widthOf(row[column] ?? '')), 0),
    ),
  }));
  const [header = '', ...body] = rows.map((row) => {
    const cells = columns.map(({ right, width }, column) => {
      const text = row[column] ?? '';
      const padding = ' '.repeat(Math.max(0, width - widthOf(text)));
      return right ? padding + text : text + padding;
    });
    return cells.join('  ').trimEnd();
  });
  return asLines([paint('bold', header), ...body]);
}

function cellText(cell: Cell): string {
  if (cell === undefined) return '-';
  return typeof cell === 'number' ? figure(cell) : printable(cell);
}

function widthOf(text: string): number {
  return NARROW.test(text) ? text.length : stringWidth(text);
}
