import type { Database } from './sqlite.js';
import { saveTally } from './tally.js';

/** An interruption loses no more work than this. */
const SAVE_EVERY_MS = 2000;

export interface Batches {
  /** Makes one change that must be kept whole or not at all. */
  write(change: () => void): void;
}

/** Runs `work` in a series of transactions, which end only between its changes. */
export async function inBatches(db: Database, work: (batches: Batches) => Promise<void>): Promise<void> {
  let savedAt = Date.now();
  let failure: unknown;
  const write = (change: () => void): void => {
    // Another part of the work may still be running, and must not commit half of what failed.
    if (failure) throw failure;
    try {
      change();
      if (Date.now() - savedAt < SAVE_EVERY_MS) return;
      saveTally(db);
      db.exec('COMMIT; BEGIN IMMEDIATE');
      savedAt = Date.now();
    } catch (error) {
      throw (failure = error);
    }
  };
  db.exec('BEGIN IMMEDIATE');
  await work({ write });
  saveTally(db);
  db.exec('COMMIT');
}
