const TARGET_MISSED = 1;

export function percent(part: number, whole: number): string {
  return `${part} of ${whole}, ${whole === 0 ? '-' : ((100 * part) / whole).toFixed(1)}%`;
}

export function missingFrom(set: ReadonlySet<string>, items: Iterable<string>): string[] {
  return [...items].filter((item) => !set.has(item));
}

/** Prints a share, and fails the script if it is under its target or there was nothing to count. */
export function holdTo(target: number, label: string, part: number, whole: number): void {
  const isMet = whole > 0 && part / whole >= target;
  console.log(`${label}: ${percent(part, whole)} (target ${target * 100}%${isMet ? '' : ', missed'})`);
  if (!isMet) process.exitCode = TARGET_MISSED;
}
