/**
 * Prints the throughput and the peak memory of `scan` for each language of some repositories, on each Node.
 *
 *     npx tsx scripts/bench/languages.ts REPOSITORY... [--node BINARY]... [--runs 3] [--keep FOLDER]
 */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { wholeNumber } from '../../src/cli/options.js';
import { detectLanguage } from '../../src/languages/index.js';
import { groupBy, sum } from '../../src/support/collections.js';
import { tableLine } from './row.js';
import { race } from './timing.js';
import { CLI, prepared, trackedSources, withScratch, writeFiles } from './trees.js';

/** A language with less says nothing. One with more is repeated or cut to the size of a sample. */
const LEAST_BYTES = 100_000;
const SAMPLE_BYTES = 3_000_000;

interface Sample {
  language: string;
  path: string;
  bytes: Buffer;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    node: { type: 'string', multiple: true, default: [process.execPath] },
    runs: { type: 'string', default: '3' },
    keep: { type: 'string' },
  },
});

function filesOf(repository: string): Sample[] {
  return trackedSources(repository).map(({ path, language }) => {
    const bytes = readFileSync(join(repository, path));
    return { language: detectLanguage(language, path, bytes.toString()), path, bytes };
  });
}

function sizeOf(files: readonly Sample[]): number {
  return sum(files, ({ bytes }) => bytes.length);
}

function sampleOf(files: readonly Sample[]): Sample[] {
  const sample: Sample[] = [];
  for (let size = 0; size < SAMPLE_BYTES; size += sample.at(-1)!.bytes.length) {
    sample.push(files[sample.length % files.length]!);
  }
  return sample;
}

async function lineFor(language: string, sample: Sample[], scratch: string): Promise<string> {
  const cwd = join(scratch, `language-${language}`);
  const named = ({ path, bytes }: Sample, at: number): [string, Buffer] => [
    `${at}${path.slice(path.lastIndexOf('.'))}`,
    bytes,
  ];
  await prepared(cwd, () => writeFiles(cwd, sample.map(named)));
  const field = values.node.map((node) => {
    const command = [resolve(node), CLI, 'scan', '--stdout', '--no-cache', '--root', '.'];
    return { name: `${language} on ${node}`, cwd, command, slow: true };
  });
  const cells = race(field, { usual: 0, slow: wholeNumber('--runs', values.runs, 1) }).map(
    ({ seconds, megabytes }) =>
      `${(sizeOf(sample) / 1e6 / seconds).toFixed(1)} MB/s, ${Math.round(megabytes)} MB`,
  );
  return tableLine([language, ...cells]);
}

await withScratch(values.keep, async (scratch) => {
  const versions = values.node.map((node) =>
    `Node ${execFileSync(node, ['-p', 'process.versions.node'])}`.trim(),
  );
  console.log(tableLine(['Language', ...versions]));
  console.log(`|---|${'--:|'.repeat(versions.length)}`);
  for (const [language, files] of groupBy(positionals.flatMap(filesOf), (file) => file.language)) {
    if (sizeOf(files) >= LEAST_BYTES) console.log(await lineFor(language, sampleOf(files), scratch));
  }
});
