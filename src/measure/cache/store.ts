import { join } from 'node:path';
import { makeFolder } from '../../support/files.js';
import { prune } from './prune.js';
import { quietly, readShard, writeShard, type Entries } from './shard-file.js';

export interface Address {
  /** The name of the file that would hold the entry. */
  shard: string;
  key: string;
}

interface Shard {
  stored: Entries | undefined;
  /** What this run found or added. When the shard is full, these stay. */
  used: Entries;
  changed: boolean;
}

/** Texts by address. A shard is read when it is first asked about, and written only if it gained an entry. */
export class Store {
  private readonly shards = new Map<string, Shard>();

  constructor(private readonly folder: string) {}

  get({ shard, key }: Address): string | undefined {
    const { stored, used } = this.open(shard);
    const value = stored?.get(key);
    if (value !== undefined) used.set(key, value);
    return value;
  }

  set({ shard, key }: Address, value: string): void {
    const open = this.open(shard);
    open.used.set(key, value);
    open.changed ||= open.stored !== undefined;
  }

  /** Takes no lock. Of two processes that write one shard at the same moment, one loses only its entries. */
  save(): void {
    const changed = [...this.shards].filter(([, shard]) => shard.changed);
    if (changed.length === 0 || !quietly(() => makeFolder(this.folder))) return;
    for (const [name, { used }] of changed) {
      const path = join(this.folder, name);
      const present = readShard(path);
      if (!present) continue;
      const others = [...present].filter(([key]) => !used.has(key));
      if (!writeShard(path, new Map([...used, ...others]))) break;
    }
    quietly(() => prune(this.folder));
  }

  private open(name: string): Shard {
    let shard = this.shards.get(name);
    if (!shard) {
      shard = { stored: readShard(join(this.folder, name)), used: new Map(), changed: false };
      this.shards.set(name, shard);
    }
    return shard;
  }
}
