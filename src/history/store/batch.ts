import type { Database } from './sqlite.js';

/** An interruption loses no more work than this. */
const SAVE_EVERY_MS = 2000;

/** Runs `work` in a series of transactions. It calls `whole` wherever what it wrote is worth keeping. */
export async function inBatches(db: Database, work: (whole: () => void) => Promise<void>): Promise<void> {
  let savedAt = Date.now();
  db.exec('BEGIN IMMEDIATE');
  await work(() => {
    if (Date.now() - savedAt < SAVE_EVERY_MS) return;
    db.exec('COMMIT; BEGIN IMMEDIATE');
    savedAt = Date.now();
  });
  db.exec('COMMIT');
}
