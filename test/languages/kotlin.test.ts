import { expect, test } from 'vitest';
import { branchesIn, functionsIn, listing, measure } from './support.js';

test('finds and names every function', async () => {
  expect(await functionsIn('kotlin.kt')).toEqual([
    '6-8 Server.init/0',
    '9-9 Server.constructor/1',
    '11-11 Server.size.get/0',
    '12-16 Server.start/1',
    '13-13 Server.start.stop/2',
    '14-14 Server.start.app.get("/users")/1 <- app.get',
    '15-15 Server.start.run/0 <- run',
    '19-32 branches/2',
  ]);
});

test('counts control flow', async () => {
  expect(await branchesIn('kotlin.kt')).toEqual({ cyclomatic: 8, cognitive: 10, depth: 3 });
});

async function listed(text: string) {
  const analysis = await measure('a.kt', text);
  expect(analysis.errorLine).toBeUndefined();
  return listing(analysis);
}

test.each(['@OptIn(X::class)\n@Composable', '@A\n@B', '@A @Bee(\n1)', 'context(a: A)\n@B'])(
  'a function starts at %j whatever its signature',
  async (annotations) => {
    for (const modifier of ['', 'private ', 'operator ', 'private suspend ']) {
      for (const header of ['f()', '<T> f()', 'f(a: Int)', 'f(): Int']) {
        const found = await listed(`${annotations}\n${modifier}fun ${header} {\n  go()\n}\n\nfun g() {}\n`);
        expect(found).toEqual([`1-5 f/${header.includes('a:') ? 1 : 0}`, '7-7 g/0']);
      }
    }
  },
);

test.each(['@Entry\n@InstallIn(A::class)\ninterface', '\n@A\nactual class', '@One\n@Two\nobject'])(
  '%j is no call',
  async (start) => {
    expect(await listed(`${start} K {\n  fun f() {}\n}\n\nfun g() {}\n`)).toEqual(['4-4 K.f/0', '7-7 g/0']);
  },
);

test.each([
  ['get("/a")', 'get("/a")', 'get'],
  ['get', 'get', 'get'],
  ['get()', 'get', 'get'],
  ['get<Routes.Users>', 'get', 'get'],
  ['set(key)', 'set', 'set'],
  ['set("a", 1)', 'set("a")', 'set'],
  ['get_all', 'get_all', 'get_all'],
  ['in1.use', 'in1.use', 'in1.use'],
  ['where', 'where', 'where'],
  ['open(file)', 'open', 'open'],
  ['suspend', 'suspend', 'suspend'],
  ['dynamic()', 'dynamic', 'dynamic'],
  ['composable<Map<A, B>>', 'composable', 'composable'],
])('`%s { … }` is a call, also after a `val`', async (call, name, callee) => {
  for (const before of ['val repo = Repo()', 'go()']) {
    const found = await listed(`fun f() {\n  ${before}\n  ${call} {\n    go()\n  }\n}\n`);
    expect(found).toEqual(['1-6 f/0', `3-5 f.${name}/0 <- ${callee}`]);
  }
});

test.each([
  [
    'class K {\n  var a = 1\n    @Synchronized get() = 2\n    @Synchronized set(it) {\n    }\n}\n',
    ['3-3 K.a.get/0', '4-5 K.a.set/0'],
  ],
  ['enum class K {\n  A {\n    val a\n      get() = 1\n  }\n}\n', ['4-4 K.A.a.get/0']],
  ['fun f() = object : K {\n  val a\n    get() = 1\n}\n', ['1-4 f/0', '3-3 f.a.get/0']],
  ['class K { fun open() = 1 }\nval final = {}\n', ['1-1 K.open/0', '2-2 final/0']],
  ['fun f(bar: @Composable (() -> Unit)) {\n}\n', ['1-2 f/1']],
  ['fun f() = when (a) {\n  is B if c -> $$"$d"\n  else if e -> 2\n}\n', ['1-4 f/0']],
  ['fun f() {}\nval a = 1\n@Unfinished', ['1-1 f/0']],
])('reads %j', async (text, expected) => {
  expect(await listed(text)).toEqual(expected);
});
