/** Rows that can be printed as a table, as CSV or as Markdown. An undefined cell is unknown. */
export type Cell = string | number | undefined;

export interface Grid {
  header: readonly string[];
  rows: readonly (readonly Cell[])[];
}

export function isNumeric({ rows }: Grid, column: number): boolean {
  return rows.length > 0 && rows.every((row) => typeof row[column] !== 'string');
}
