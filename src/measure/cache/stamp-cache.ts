import { join } from 'node:path';
import type { Source, SourceFile, Stamp, Stamper } from '../../source/types.js';
import type { NeedsFor } from '../measure-content.js';
import type { Measurement } from '../types.js';
import { settledTest } from './clock.js';
import { analyzerFingerprint } from './fingerprint.js';
import { familyNamer, needsKey, shardOf } from './keys.js';
import { Store, type Address } from './store.js';

const SHARDS = 32;
/** Fewer files are read sooner than their stamps. */
export const FEWEST_FILES_STAMPED = 100;

type Stored = [stamp: string, suggested: string, needs: string, measurement: Measurement];

export function openStamps(
  cacheFolder: string | undefined,
  { stamper }: Source,
  files: readonly SourceFile[],
  needsFor: NeedsFor,
): StampCache | undefined {
  const fingerprint = analyzerFingerprint();
  if (!cacheFolder || !fingerprint || !stamper || files.length < FEWEST_FILES_STAMPED) return undefined;
  return new StampCache(join(cacheFolder, 'stamps'), fingerprint, stamper(), needsFor);
}

/** Measurements by path, for files that the file system shows to be untouched. Those are not even read. */
export class StampCache {
  private readonly store: Store;
  private readonly familyOf: ReturnType<typeof familyNamer>;
  private readonly missed = new Map<SourceFile, Stamp>();
  private isSettled: ((stamp: Stamp) => boolean) | undefined;

  constructor(
    private readonly folder: string,
    fingerprint: string,
    private readonly stamper: Stamper,
    private readonly needsFor: NeedsFor,
  ) {
    this.store = new Store(folder);
    this.familyOf = familyNamer(`${fingerprint} ${stamper.root}`);
  }

  /** Must come before the file is read, or its measurement is not kept. */
  find(file: SourceFile): Measurement | undefined {
    const stamp = this.stamper.stampOf(file);
    if (!stamp) return undefined;
    const address = this.addressOf(file);
    const value = this.store.get(address);
    const [text, suggested, needs, measurement] = value === undefined ? [] : (JSON.parse(value) as Stored);
    const isSameFile = measurement && text === stamp.text && suggested === file.language;
    if (isSameFile && needs === needsKey(this.needsFor(file.path, measurement.language))) return measurement;
    this.isSettled ??= settledTest(this.folder, address.shard);
    if (this.isSettled(stamp)) this.missed.set(file, stamp);
    return undefined;
  }

  keep(file: SourceFile, measurement: Measurement): void {
    const stamp = this.missed.get(file);
    if (!stamp) return;
    const needs = needsKey(this.needsFor(file.path, measurement.language));
    const stored: Stored = [stamp.text, file.language, needs, measurement];
    this.store.set(this.addressOf(file), JSON.stringify(stored));
  }

  save(): void {
    this.store.save();
  }

  private addressOf({ path, language }: SourceFile): Address {
    const shard = shardOf(this.familyOf(this.needsFor(path, language)), path.length % SHARDS);
    return { shard, key: JSON.stringify(path) };
  }
}
