import { TABLES } from './schema.js';
import { DamageError, type Database } from './sqlite.js';

const COUNTED = Object.keys(TABLES).filter((table) => table !== 'meta');

/** SQLite counts a table by its pages, without reading the rows, so this takes milliseconds. */
function tallyOf(db: Database): string {
  const counts = COUNTED.map((table) => `(SELECT count(*) FROM ${table}) AS ${table}`);
  return JSON.stringify(db.prepare(`SELECT ${counts.join(', ')}`).get());
}

/** Ends every transaction that adds or deletes rows. */
export function saveTally(db: Database): void {
  db.prepare("INSERT OR REPLACE INTO meta VALUES ('rows', ?)").run(tallyOf(db));
}

/** Rows deleted by hand break nothing that SQLite checks, and would read as code without debt. */
export function requireTally(db: Database): void {
  const saved = db.prepare("SELECT value FROM meta WHERE key = 'rows'").pluck().get();
  if (saved === undefined) saveTally(db);
  else if (saved !== tallyOf(db)) throw new DamageError('rows were deleted or added');
}
