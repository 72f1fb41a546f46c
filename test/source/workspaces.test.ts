import { expect, test } from 'vitest';
import { folderSource } from '../../src/source/work-tree.js';
import { suggestDomains } from '../../src/source/workspaces.js';
import { folder } from '../support/project.js';

async function suggested(files: Record<string, string>, manifest: string, folders: string[]) {
  const members = Object.fromEntries(folders.map((path) => [`${path}/${manifest}`, '']));
  const source = folderSource(folder({ ...files, ...members }).root, { ignoreFiles: [], skips: () => false });
  return (await suggestDomains(source)).map(({ name, paths }) => `${name} = ${paths.join()}`);
}

const PACKAGES = ['packages/a', 'packages/a/test/fixture', 'packages/old', 'docs', 'other/docs'];
const EXPECTED = ['docs = docs/**', 'a = packages/a/**'];

test.each([
  ['package.json', '{"workspaces": ["./packages/*", "docs", "!packages/old"]}'],
  ['package.json', '\ufeff{"workspaces": {"packages": ["packages/a/", "docs"]}}'],
  [
    'pnpm-workspace.yaml',
    `packages:\r\n  - 'packages/**' # all\r\n  - "!**/old"\r\n  - docs\r\nx:\r\n  - other/docs`,
  ],
  ['pnpm-workspace.yaml', `packages: ['packages/a', docs]`],
])('members are read from %s: %j', async (file, text) => {
  expect(await suggested({ [file]: text }, 'package.json', PACKAGES)).toEqual(EXPECTED);
});

test('Cargo members, less the excluded', async () => {
  const manifest = '[workspace]\nmembers = ["packages/*", "docs"]\nexclude = ["packages/old"]';
  expect(await suggested({ 'Cargo.toml': manifest }, 'Cargo.toml', PACKAGES)).toEqual(EXPECTED);
});

test('Go modules, with namesakes told apart by their folders', async () => {
  const folders = ['a/api', 'b/api', 'c[1]', 'x/testdata/m'];
  expect(await suggested({ 'go.mod': '' }, 'go.mod', folders)).toEqual([
    'a/api = a/api/**',
    'b/api = b/api/**',
    'c[1] = c\\[1]/**',
  ]);
});

test('a broken manifest suggests nothing', async () => {
  expect(await suggested({ 'package.json': '{', 'Cargo.toml': '[' }, 'package.json', PACKAGES)).toEqual([]);
});
