/** E.g. "41-60", or "41" for one line. */
export function spanText({ line, endLine }: { line: number; endLine: number }): string {
  return line === endLine ? String(line) : `${line}-${endLine}`;
}

/** A share of lines as a whole percentage. Only "none" is 0 and only "all" is 100. */
export function percentOf(share: number | null | undefined): number | undefined {
  if (share === null || share === undefined) return undefined;
  return Number.isInteger(share) ? share * 100 : Math.min(99, Math.max(1, Math.round(share * 100)));
}
