import { rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Stamp } from '../../source/types.js';
import { makeFolder } from '../../support/files.js';
import { quietly, temporaryBeside } from './shard-file.js';

/** Any day that is surely past, and that every file system can store. */
const LONG_AGO = new Date('2000-01-01');
const DAY_MS = 86_400_000;

/**
 * A test for stamps that any change from now on must alter. It asks the file system for its own time,
 * because a file changed within the present tick could change again and keep its stamp. It also makes sure
 * that a program cannot set the change time back with the modification time, as it can on FAT.
 */
export function settledTest(folder: string, shard: string): (stamp: Stamp) => boolean {
  const probe = temporaryBeside(join(folder, shard));
  try {
    makeFolder(folder);
    writeFileSync(probe, '', { flag: 'wx' });
    utimesSync(probe, LONG_AGO, LONG_AGO);
    const { dev, ctimeMs, mtimeMs } = statSync(probe);
    if (ctimeMs - mtimeMs < DAY_MS) return () => false;
    return (stamp) => stamp.dev === dev && stamp.ctimeMs < ctimeMs;
  } catch {
    return () => false;
  } finally {
    quietly(() => rmSync(probe, { force: true }));
  }
}
