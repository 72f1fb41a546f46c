import { fn, statements, wrap } from '../support/code.js';

type Files = Record<string, string>;

const lines = (...parts: (string | string[])[]) => `${parts.flat().join('\n')}\n`;
const part = (name: string, from: number, to: number) => wrap(name, statements('load', from, to));
export const callback = (topic: string, size: number) =>
  lines('items.forEach((input) => {', statements(topic, 0, size - 2), '});');
export const overload = (type: string, topic: string, size: number) => [
  `void run(${type} input) {`,
  ...statements(topic, 0, size - 2),
  '}',
];
export const java = (...methods: string[][]) => lines('class A {', ...methods, '}');
const edited = statements('load', 0, 58).map((line, at) => (at % 4 === 0 ? `  other(${at});` : `  ${line}`));
const flat = (name: string, size: number) => wrap(name, Array(size - 2).fill('  total += input;'));
export const constants = (topic: string, from: number, to: number) => lines(statements(topic, from, to));
const nested = fn('inner', 60).trimEnd();
const calls = (write: (at: number) => string) => Array.from({ length: 42 }, (_, at) => write(at));
const WRAPPED = {
  'a.ts': wrap(
    'load',
    calls(
      (at) => `  store\n    .fetch(\n      'key', ${at},\n    )\n    .then({\n      retries: ${at},\n    });`,
    ),
  ),
};

export const SIXTY = { 'a.ts': fn('load', 60) };
const LONG = { 'a.ts': fn('load', 200) };

/** The tree before, the tree after, and the verdict. */
export const CASES: Record<string, [Files, Files, (string | number)[]]> = {
  'a rename': [SIXTY, { 'a.ts': fn('fetch', 60, 'load') }, [0, 'moved a.ts:fetch']],
  'a function that becomes an edited method with another name in another file': [
    SIXTY,
    { 'b.ts': lines('class Store {', 'fetch(input) {', edited, '}', '}') },
    [0, 'moved b.ts:Store.fetch'],
  ],
  'a function that becomes an arrow': [
    SIXTY,
    { 'a.ts': lines('const get = (input) => {', edited, '};') },
    [0, 'moved a.ts:get'],
  ],
  'a move whose lines are wrapped anew': [
    WRAPPED,
    {
      'b.ts': wrap(
        'get',
        calls((at) => `store.fetch("key", ${at}).then({ retries: ${at} })`),
      ),
    },
    [0, 'moved b.ts:get'],
  ],
  'a move that renames the variables of every line': [
    SIXTY,
    { 'b.ts': wrap('get', edited).replaceAll('input', 'source').replaceAll('total', 'sum') },
    [0, 'moved b.ts:get'],
  ],
  'a function with the same calls on other strings': [
    {
      'a.ts': wrap(
        'one',
        calls((at) => `expectOutput(run, 'apple', ${at});`),
      ),
    },
    {
      'a.ts': wrap(
        'two',
        calls((at) => `expectOutput(run, 'pear', ${at});`),
      ),
    },
    [1, 'new! a.ts:two', 'retired a.ts:one'],
  ],
  'a move with growth': [SIXTY, { 'b.ts': fn('fetch', 61, 'load') }, [1, 'grown! b.ts:fetch']],
  'a copy': [SIXTY, { ...SIXTY, 'b.ts': fn('load', 60) }, [1, 'new! b.ts:load']],
  'a move and a copy': [
    SIXTY,
    { 'b.ts': fn('load', 60), 'c.ts': fn('copy', 60, 'load') },
    [1, 'new! c.ts:copy', 'moved b.ts:load'],
  ],
  'an unrelated namesake in another file': [
    SIXTY,
    { 'b.ts': fn('load', 60, 'other') },
    [1, 'new! b.ts:load', 'retired a.ts:load'],
  ],
  'a rewrite in place': [SIXTY, { 'a.ts': fn('load', 60, 'other').replace('input', 'a, b') }, [0]],
  'two functions that trade names': [
    { 'a.ts': fn('one', 60) + fn('two', 90) },
    { 'a.ts': fn('two', 60, 'one') + fn('one', 90, 'two') },
    [0, 'moved a.ts:two', 'moved a.ts:one'],
  ],
  'a chain of renames': [
    { 'a.ts': fn('one', 60) + fn('two', 60) },
    { 'a.ts': fn('two', 60, 'one') + fn('three', 60, 'two') },
    [0, 'moved a.ts:two', 'moved a.ts:three'],
  ],
  'a rewrite with the old body moved over its neighbour': [
    { 'a.ts': fn('one', 60) + fn('two', 60) },
    { 'a.ts': fn('one', 60, 'other') + fn('two', 60, 'one') },
    [0],
  ],
  'reordered overloads and a new short one': [
    { 'A.java': java(overload('int', 'one', 40), overload('long', 'two', 60)) },
    { 'A.java': java(overload('char', 'three', 5), overload('long', 'two', 60), overload('int', 'one', 40)) },
    [0],
  ],
  'one overload that shrinks while another outgrows the limit': [
    { 'A.java': java(overload('int', 'one', 60), overload('long', 'two', 5)) },
    { 'A.java': java(overload('int', 'other', 5), overload('long', 'two', 60)) },
    [1, 'new! A.java:A.run', 'retired A.java:A.run'],
  ],
  'a rewrite with other parameters beside an overload that only passes the call on': [
    { 'A.java': java(overload('char', 'pass', 3), overload('int', 'one', 60)) },
    { 'A.java': java(overload('char', 'pass', 3), overload('long', 'other', 45)) },
    [0, 'shrunk A.java:A.run'],
  ],
  'callbacks that trade sizes': [
    { 'a.ts': callback('one', 60) + callback('two', 90) },
    { 'a.ts': callback('one', 90) + callback('two', 60) },
    [1, 'grown! a.ts:items.forEach', 'shrunk a.ts:items.forEach'],
  ],
  'one callback that shrinks while another outgrows the limit': [
    { 'a.ts': callback('one', 60) + callback('two', 10) },
    { 'a.ts': callback('one', 10) + callback('two', 60) },
    [1, 'new! a.ts:items.forEach', 'retired a.ts:items.forEach'],
  ],
  'a split in two': [
    LONG,
    { 'a.ts': part('load', 0, 99) + part('rest', 99, 198) },
    [0, 'shrunk a.ts:load', 'split a.ts:rest'],
  ],
  'a split into four files': [
    LONG,
    {
      'b.ts': part('b', 0, 50),
      'c.ts': part('c', 50, 100),
      'd.ts': part('d', 100, 150),
      'e.ts': part('e', 150, 198),
    },
    [0, 'split b.ts:b', 'split c.ts:c', 'split d.ts:d', 'split e.ts:e'],
  ],
  'a split that leaves new glue under the old name': [
    LONG,
    { 'a.ts': fn('load', 45, 'glue') + part('rest', 20, 170) },
    [0, 'shrunk a.ts:load', 'split a.ts:rest'],
  ],
  'a small piece of a huge function': [
    { 'a.ts': fn('load', 290) },
    {
      'a.ts':
        wrap('load', [...statements('load', 0, 100), ...statements('load', 140, 288)]) +
        part('piece', 100, 140),
    },
    [0, 'shrunk a.ts:load', 'split a.ts:piece'],
  ],
  'a split of a body that repeats one line': [
    { 'a.ts': flat('load', 200) },
    { 'a.ts': flat('load', 100) + flat('rest', 100) },
    [0, 'shrunk a.ts:load', 'split a.ts:rest'],
  ],
  'a split that owes more': [
    LONG,
    { 'a.ts': part('load', 0, 99) + part('rest', 99, 245) },
    [1, 'new! a.ts:rest', 'shrunk a.ts:load'],
  ],
  'a copy of what is left after shrinking': [
    LONG,
    { 'a.ts': part('load', 0, 99) + part('copy', 0, 99) },
    [1, 'new! a.ts:copy', 'shrunk a.ts:load'],
  ],
  'a nested function taken out of its parent': [
    { 'a.ts': wrap('load', [...statements('load', 0, 45), nested]) },
    { 'a.ts': part('load', 0, 45) + fn('inner', 60) },
    [0, 'shrunk a.ts:load', 'moved a.ts:inner'],
  ],
  'a nested function taken out twice': [
    { 'a.ts': wrap('load', [...statements('load', 0, 45), nested]) },
    { 'a.ts': part('load', 0, 45) + fn('inner', 60) + fn('copy', 60, 'inner') },
    [1, 'new! a.ts:copy', 'shrunk a.ts:load', 'moved a.ts:inner'],
  ],
  'a renamed oversized file': [
    { 'a.ts': constants('x', 0, 400) },
    { 'b.ts': constants('x', 10, 400) },
    [0, 'moved b.ts:'],
  ],
  'an oversized file cut in two': [
    { 'a.ts': constants('x', 0, 900) },
    { 'a.ts': constants('x', 0, 500), 'b.ts': constants('x', 500, 900) },
    [0, 'shrunk a.ts:', 'split b.ts:'],
  ],
  'an unrelated oversized file': [
    { 'a.ts': constants('x', 0, 400) },
    { 'b.ts': constants('y', 0, 400) },
    [1, 'new! b.ts:', 'retired a.ts:'],
  ],
};
