import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CodesizeError, ioError } from './errors.js';

/** Replaces a file whole or not at all. A symbolic link at `path` is replaced, never followed. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  // Beside the target, because a rename cannot cross devices.
  const unique = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
  const temporary = join(dirname(path), `${basename(path)}.${unique}.tmp`);
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
    const existing = fs.lstatSync(path, { throwIfNoEntry: false });
    const descriptor = fs.openSync(temporary, 'wx');
    try {
      if (existing?.isFile()) fs.fchmodSync(descriptor, existing.mode);
      fs.writeFileSync(descriptor, content);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, path);
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw ioError('write', path, error);
  }
}

/** Writes a file that the user named, which may be a device or a pipe such as `/dev/stdout`. */
export function writeOutput(path: string, content: string): void {
  try {
    const target = fs.statSync(path, { throwIfNoEntry: false });
    const isStream = path.startsWith('/dev/') || target?.isFIFO() || target?.isCharacterDevice();
    if (isStream && target && !path.startsWith('/dev/shm/')) fs.writeFileSync(path, content);
    else writeAtomically(path, content);
  } catch (error) {
    throw ioError('write', path, error);
  }
}

/** A link committed in place of one of our files could lead a read or a write anywhere. */
export function refuseLink(path: string): void {
  let isLink: boolean | undefined;
  try {
    isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  } catch (error) {
    throw ioError('read', path, error);
  }
  if (isLink) throw new CodesizeError(`${path} is a symbolic link`, 'Replace it with a real file or folder.');
}
