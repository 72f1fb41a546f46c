import { truncateSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../../support/errors.js';
import type { Observer } from '../../support/observer.js';
import { isDamage, type Database, type Sqlite } from './sqlite.js';

const QUIET_WAIT_MS = 5000;

/**
 * Waits until no other command uses the history; closing the result ends the turn. The lock is the
 * system's, taken through an empty database, so it dies with its holder and needs no time limit.
 */
export async function takeTurn(Sqlite: Sqlite, path: string, observer: Observer): Promise<Database> {
  let warnAt = Date.now() + QUIET_WAIT_MS;
  for (;;) {
    const lock = new Sqlite(path, { timeout: 0 });
    try {
      return lock.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
    } catch (error) {
      lock.close();
      if (isDamage(error)) truncateSync(path);
      else if (!errorCode(error)?.startsWith('SQLITE_BUSY')) throw error;
    }
    if (Date.now() > warnAt) {
      observer.warn('waiting for another codesize command that is using the history');
      warnAt = Infinity;
    }
    await sleep(20 + Math.random() * 80);
  }
}
