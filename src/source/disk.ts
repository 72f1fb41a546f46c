import { lstatSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { ioError, isMissing } from '../support/errors.js';
import type { Entry } from './types.js';

export type DiskReader = (entry: Entry) => Buffer | undefined;

export function diskLocation(root: string, { path, diskPath = path }: Entry): string | Buffer {
  return typeof diskPath === 'string'
    ? root + sep + diskPath
    : Buffer.concat([Buffer.from(root + sep), diskPath]);
}

/** Reads regular files under `root`, never through a symbolic link. Anything else counts as absent. */
export function diskReader(root: string): DiskReader {
  const realFolders = new Map<string, boolean>([['.', true]]);
  const isRealFolder = (folder: string): boolean => {
    let known = realFolders.get(folder);
    if (known === undefined) {
      known =
        isRealFolder(posix.dirname(folder)) &&
        !lstatSync(root + sep + folder, { throwIfNoEntry: false })?.isSymbolicLink();
      realFolders.set(folder, known);
    }
    return known;
  };
  return (entry) => {
    const location = diskLocation(root, entry);
    try {
      if (!lstatSync(location, { throwIfNoEntry: false })?.isFile()) return undefined;
      return isRealFolder(posix.dirname(String(entry.diskPath ?? entry.path)))
        ? readFileSync(location)
        : undefined;
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw ioError('read', entry.path, error);
    }
  };
}
