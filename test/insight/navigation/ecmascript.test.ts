import { symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openProject } from '../../../src/source/project.js';
import { graph } from '../../../src/tasks/graph.js';
import { folder } from '../../support/project.js';
import { edgesOf, expectCallers, projectOf } from './support.js';

const FUNCTIONS = {
  'lib.ts': `
export function run() {}
export default function main() { run(); } // =run
export const arrow = () => {};`,
  'barrel.ts': `export { run as go, default as start } from './lib.js';\nexport * from './lib.js';\nexport * as all from './lib.js';`,
  'renamed.ts': `
import { go, start } from './barrel.js';
go(); // =run
start(); // =main`,
  'user.ts': `
import first, * as lib from './lib';
import { all, arrow } from './barrel';
first(); // =main
lib.run(); // =run
all.run.call(null); // =run
arrow?.(); // =arrow
async function later() {
  const { run: mine } = await import('./lib');
  mine(); // =run
}
function shadowed(arrow) { arrow(); }
{ const lib = new Map(); lib.run(); }
const text = 'run()'; /* run() */
function loose(thing) { thing.run(); } // ?run`,
  'other.ts': `function run() {}\nrun();\nexport {};`,
  'outside.ts': `import { run } from 'library';\nrun();`,
  'page.vue': `<template><p>run()</p></template>\n<script setup>\nimport { run } from './lib';\nrun(); // =run\n</script>`,
};

const CLASSES = {
  'base.ts': `
export interface Runner { start(): void }
export class Base {
  constructor() {}
  start() {}
  twice = () => this.start(); // =base ?server
}
export class Plain extends Base {}`,
  'server.ts': `
import { Base, type Runner } from './base';
export class Server extends Base {
  constructor(private peer: Server) {
    super(); // =made
  }
  start() {
    super.start(); // =base
    this.peer.start(); // =server
  }
}
export async function open(): Promise<Server | undefined> { return undefined; }
export function any(runner: Runner) { runner.start(); } // ?base ?server`,
  'heir.ts': `import { Plain } from './base';\nnew Plain(); // =made`,
  'main.ts': `
import { open } from './server';
(await open())!.start(); // =server
const own = { start() {} };
own.start();`,
};

const LITERALS = {
  'a.ts': `
const own = { load() { this.load(); } }; // =own
use({ load() { this.load(); } }); // ?own
function fake(): Set<string> { return { has() {} }; }
function ask(set: Set<string>, map: Map<string, string>) {
  set.has(); // ?has
  map.has();
}`,
};

const COMMON = {
  'one.js': `module.exports = function one() {};`,
  'many.js': `function two() {}\nmodule.exports = { two };\nmodule.exports.three = () => {};`,
  'card.jsx': `export const Card = () => null;\nconst page = <Card />; // =card`,
  'user.js': `
const single = require('./one');
const { two } = require('./many');
single(); // =one
two(); // =two
require('./many').three(); // =three`,
};

describe('calls in JavaScript and TypeScript', () => {
  it('follows imports, renames and re-exports, and respects scopes', () =>
    expectCallers(FUNCTIONS, { run: 'lib.ts:run', main: 'lib.ts:main', arrow: 'lib.ts:arrow' }));

  it('follows declared types and inheritance', () =>
    expectCallers(CLASSES, {
      base: 'base.ts:Base.start',
      server: 'server.ts:Server.start',
      made: 'base.ts:constructor',
    }));

  it('guesses where a literal is handed on, or poses as a type from elsewhere', () =>
    expectCallers(LITERALS, { own: 'a.ts:own.load', has: 'a.ts:has' }));

  it('follows CommonJS and JSX', () =>
    expectCallers(COMMON, {
      one: 'one.js:1',
      two: 'many.js:two',
      three: 'many.js:three',
      card: 'card.jsx:Card',
    }));
});

const MONOREPO = {
  'package.json': '{ "workspaces": ["packages/*"] }',
  'tsconfig.base.json':
    '\uFEFF{ // shared\n "compilerOptions": { "paths": { "@app/*": ["./app/src/*"] } }, }',
  'app/tsconfig.json': '{ "extends": "../tsconfig.base.json" }',
  'app/package.json': '{ "imports": { "#own": "./src/own.ts" } }',
  'app/src/main.ts': `
import '@app/aliased';
import '#own';
import type { T } from './types.js';
import '@scope/kit/extra';
import 'unbuilt';
import 'node:fs';
import 'react';
const lazy = () => import('./lazy?worker');`,
  'app/src/aliased.ts': '',
  'app/src/own.ts': '',
  'app/src/types.ts': '',
  'app/src/lazy/index.tsx': '',
  'packages/kit/package.json':
    '{ "name": "@scope/kit", "exports": { "./extra": { "import": "./x/extra.js" } } }',
  'packages/kit/x/extra.js': '',
  'packages/unbuilt/package.json': '{ "name": "unbuilt", "exports": "./dist/index.js" }',
  'packages/unbuilt/src/index.ts': '',
  'fixtures/react/package.json': '{ "name": "react" }',
  'fixtures/react/index.js': '',
};

describe('imports in JavaScript and TypeScript', () => {
  it('follows tsconfig paths, workspaces and exports without node_modules', async () => {
    expect(await edgesOf(MONOREPO)).toEqual([
      'app/src/main.ts > app/src/aliased.ts',
      'app/src/main.ts > app/src/lazy/index.tsx dynamic',
      'app/src/main.ts > app/src/own.ts',
      'app/src/main.ts > app/src/types.ts type',
      'app/src/main.ts > packages/kit/x/extra.js',
      'app/src/main.ts > packages/unbuilt/src/index.ts',
    ]);
  });

  it("reads pnpm's workspaces", async () => {
    const edges = await edgesOf({
      'package.json': '{}',
      'pnpm-workspace.yaml': "packages:\n  - 'libs/**' # all\n  - '!libs/old'\nother:\n  - 'spare'\n",
      'a.js': "import 'new'; import 'old'; import 'spare';",
      ...Object.fromEntries(
        ['libs/deep/new', 'libs/old', 'spare'].flatMap((path) => [
          [`${path}/package.json`, JSON.stringify({ name: path.split('/').at(-1) })],
          [`${path}/index.js`, ''],
        ]),
      ),
    });
    expect(edges).toEqual(['a.js > libs/deep/new/index.js']);
  });

  it('still resolves paths beside a damaged manifest or config', async () => {
    const files = { 'package.json': '{ broken', 'tsconfig.json': '[', 'a.ts': "import './b';", 'b.ts': '' };
    expect(await edgesOf(files)).toEqual(['a.ts > b.ts']);
  });

  it('keeps the paths of a config that extends a package which is not installed', async () => {
    const config =
      '{ "extends": "@tsconfig/node20/tsconfig.json", "compilerOptions": { "paths": { "~/*": ["./*"] } } }';
    expect(await edgesOf({ 'tsconfig.json': config, 'a.ts': "import '~/b';", 'b.ts': '' })).toEqual([
      'a.ts > b.ts',
    ]);
  });

  it('reports an import that leads nowhere', async () => {
    const { unresolved } = await graph(await projectOf({ 'a.ts': "import 'react';\nimport './gone';" }));
    expect(unresolved).toEqual([{ path: 'a.ts', line: 2, specifier: './gone' }]);
  });

  it('finds nothing above the root or through a link', async () => {
    const outer = folder({
      'tsconfig.json': '{ "compilerOptions": { "paths": { "b": ["./root/b.ts"] } } }',
      'above.ts': '',
      'root/a.ts': "import '../above';\nimport './link';\nimport 'b';",
      'root/b.ts': '',
    });
    symlinkSync(outer.path('above.ts'), outer.path('root/link.ts'));
    const { edges, unresolved } = await graph(await openProject({ root: outer.path('root') }));
    expect(edges).toEqual([]);
    expect(unresolved.map(({ specifier }) => specifier)).toEqual(['../above', './link']);
  });
});
