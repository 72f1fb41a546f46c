import { expect, test } from 'vitest';
import { projectConfig } from '../../src/config/config.js';
import { folder } from '../support/project.js';

test.each([
  ['[limits.Python]\nlines = 3', 'did you mean "function"?'],
  ['[[override]]\npaths = []\nmax_file_lines = 3', 'did you mean "file"?'],
  ['function = 3', 'write `function = 3` under [limits.default]'],
  [
    '[limits]\nfunction = 3',
    'limits.function is in the wrong place; write `function = 3` under [limits.default]',
  ],
  ['[ratchet.target]\nlines = 3', 'write `function = 3` under [ratchet.target.default]'],
  ['[limits.C++]\nfunction = 3', 'quote the name: [limits."C++"]'],
  ['[ratchet.target.C#]\nfunction = 3', 'quote the name: [ratchet.target."C#"]'],
  ['[languages]\nh++ = "C++"', 'quote the name: "h++" ='],
])('%j is refused with what to write', (text, advice) => {
  expect(() => projectConfig(text)).toThrow(advice);
});

test.each([
  ['--stdout', '--tolerance', '-1'],
  ['functions', '--top', '-5'],
  ['ratchet', '--step', '-10%'],
])('%s %s %s says that the value cannot be negative', (...args) => {
  const { status, stderr } = folder().run(args);
  expect(status).toBe(2);
  expect(stderr).toContain(`${args[1]} cannot be negative (found "${args[2]}")`);
});
