import * as fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_CACHE_BYTES, MAX_CACHE_FILES } from '../../src/measure/cache/prune.js';
import { MAX_SHARD_BYTES } from '../../src/measure/cache/shard-file.js';
import { Store } from '../../src/measure/cache/store.js';
import { scratchFolder } from '../support/project.js';

const shard = '0123456789abcdef-00';

function store(folder: string, entries: Record<string, string>) {
  const cache = new Store(folder);
  for (const [key, value] of Object.entries(entries)) cache.set({ shard, key }, value);
  cache.save();
}

function oldFile(folder: string, index: number, content = '') {
  const path = join(folder, `${String(index).padStart(16, 'a')}-00`);
  fs.writeFileSync(path, content);
  fs.utimesSync(path, index, index);
  return path;
}

test('no changed byte and no cut makes an entry read as something else', () => {
  const folder = scratchFolder();
  store(folder, { key: 'välue' });
  const whole = fs.readFileSync(join(folder, shard));
  const place = fc.nat(whole.length - 1);
  const flipped = fc
    .tuple(place, fc.integer({ min: 1, max: 255 }))
    .map(([at, bits]) => whole.map((byte, index) => (index === at ? byte ^ bits : byte)));
  const cut = place.map((at) => whole.subarray(0, at));
  const isMiss = (bytes: Uint8Array) => {
    fs.writeFileSync(join(folder, shard), bytes);
    return new Store(folder).get({ shard, key: 'key' }) === undefined;
  };
  expect(isMiss(whole)).toBe(false);
  fc.assert(fc.property(fc.oneof(flipped, cut), isMiss), { seed: 6, numRuns: 300 });
});

test('a writer keeps what another wrote meanwhile', () => {
  const folder = scratchFolder();
  const slow = new Store(folder);
  slow.set({ shard, key: 'slow' }, '1');
  store(folder, { quick: '2' });
  slow.save();
  expect(['slow', 'quick'].map((key) => new Store(folder).get({ shard, key }))).toEqual(['1', '2']);
});

test('a full shard drops what was used longest ago', () => {
  const folder = scratchFolder();
  const large = 'x'.repeat(MAX_SHARD_BYTES * 0.4);
  store(folder, { unused: large, used: large });
  const later = new Store(folder);
  later.get({ shard, key: 'used' });
  later.set({ shard, key: 'new' }, large);
  later.save();
  const kept = ['unused', 'used', 'new'].filter((key) => new Store(folder).get({ shard, key }) === large);
  expect(kept).toEqual(['used', 'new']);
});

test('a full folder loses its oldest files, but none of a newer format or of someone else', () => {
  const folder = scratchFolder();
  const newer = oldFile(folder, 1, 'codesize-cache 2 x\n');
  const [oldest, next] = Array.from({ length: MAX_CACHE_FILES }, (_, index) => oldFile(folder, index + 2));
  const foreign = join(folder, 'notes.txt');
  fs.renameSync(oldFile(folder, 0), foreign);
  store(folder, { key: '1' });
  expect([newer, foreign, oldest!, next!].map(fs.existsSync)).toEqual([true, true, false, true]);
  fs.truncateSync(next!, MAX_CACHE_BYTES);
  fs.utimesSync(next!, 3, 3);
  store(folder, { key: '2' });
  expect([newer, next!, join(folder, shard)].map(fs.existsSync)).toEqual([true, false, true]);
});
