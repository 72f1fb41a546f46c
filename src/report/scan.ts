import type { ScanResult } from '../tasks/scan.js';
import { formatCsv } from './csv.js';
import { formatJson } from './json.js';

/** The CSV has the six columns of the Rust codesize. */
export function formatScan(result: ScanResult, format: 'csv' | 'json'): string {
  if (format === 'json') return formatJson(result);
  return formatCsv({
    header: ['language', 'exception', 'function', 'codefile', 'lines', 'limit'],
    rows: result.violations.map(({ language, kind, name, path, lines, limit }) => [
      language,
      kind,
      name,
      path,
      lines,
      limit,
    ]),
  });
}
