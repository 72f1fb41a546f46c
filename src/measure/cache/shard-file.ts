import { createHash } from 'node:crypto';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { errorCode } from '../../support/errors.js';

/**
 * A shard is the line `codesize-cache FORMAT CHECKSUM`, then one `KEY<tab>VALUE` line for each entry,
 * the most recently used first. Nothing here throws: the cache only ever saves time.
 */

export type Entries = Map<string, string>;

const FORMAT = 1;
const HEADER_BYTES = 80;
export const MAX_SHARD_BYTES = 1_000_000;

/** The shard's entries, or undefined for a file that we cannot read and so must not replace. */
export function readShard(path: string): Entries | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    return errorCode(error) === 'ENOENT' ? new Map() : undefined;
  }
  if (isNewerFormat(bytes)) return undefined;
  const start = bytes.indexOf('\n') + 1;
  const body = bytes.subarray(start);
  if (bytes.toString('latin1', 0, Math.min(start, HEADER_BYTES)) === headerOf(body))
    return parseEntries(body);
  quietly(() => renameSync(path, `${path}.damaged`));
  return new Map();
}

/** Replaces the shard whole, with as many of the entries as fit. Says whether that worked. */
export function writeShard(path: string, entries: Entries): boolean {
  const body = Buffer.from(fittingLines(entries).join(''));
  const temporary = temporaryBeside(path);
  // Not synced to disk, which would cost more than the parses saved. The checksum finds a torn file.
  const written = quietly(() => {
    writeFileSync(temporary, Buffer.concat([Buffer.from(headerOf(body)), body]), { flag: 'wx' });
    renameSync(temporary, path);
  });
  if (!written) quietly(() => rmSync(temporary, { force: true }));
  return written;
}

export function temporaryBeside(shard: string): string {
  return `${shard}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`;
}

export function isNewerFormat(bytes: Buffer): boolean {
  return Number(/^codesize-cache (\d+)\s/.exec(bytes.toString('latin1', 0, HEADER_BYTES))?.[1]) > FORMAT;
}

/** Runs a file operation that may fail without harm, and says whether it worked. */
export function quietly(operation: () => unknown): boolean {
  try {
    operation();
    return true;
  } catch {
    return false;
  }
}

function headerOf(body: Buffer): string {
  return `codesize-cache ${FORMAT} ${createHash('sha1').update(body).digest('hex')}\n`;
}

function parseEntries(body: Buffer): Entries {
  const entries: Entries = new Map();
  for (const line of body.toString().split('\n')) {
    const tab = line.indexOf('\t');
    if (tab !== -1) entries.set(line.slice(0, tab), line.slice(tab + 1));
  }
  return entries;
}

function fittingLines(entries: Entries): string[] {
  const lines: string[] = [];
  let room = MAX_SHARD_BYTES - HEADER_BYTES;
  for (const [key, value] of entries) {
    const line = `${key}\t${value}\n`;
    const size = Buffer.byteLength(line);
    if (size > room) continue;
    lines.push(line);
    room -= size;
  }
  return lines;
}
