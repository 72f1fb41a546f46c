import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { loadCli } from '../../scripts/reference/commands.js';
import { fn } from '../support/code.js';
import { CLI, folder, repository } from '../support/project.js';

test('CSV and JSON hold nothing that a terminal obeys', () => {
  const [project, subject] = [repository({ 'a.ts': fn('alpha', 50) }), 'a\x1b[2J\x9b2J\x07b'];
  project.commit(subject);
  expect(project.ok(['trend', '--format', 'csv'])).toContain(String.raw`a\u001b[2J\u009b2J\u0007b`);
  const json = project.ok(['trend', '--format', 'json']);
  expect(json).toMatch(/^[\n -~]+$/);
  expect(JSON.parse(json).commits[0].subject).toBe(subject);
});

test.runIf(process.platform !== 'win32')('a reader may stop early when the output is /dev/stdout', () => {
  const script = 'set -o pipefail; "$@" report --no-history --output /dev/stdout | head -c 1';
  const outcome = repository({ 'a.ts': '' }).exec('bash', ['-c', script, 'bash', process.execPath, CLI]);
  expect(outcome).toEqual({ status: 0, stdout: '<', stderr: '' });
});

test.runIf(process.platform === 'linux')(
  'a folder that cannot be made is an error, and no endless wait',
  () => {
    const { root: cwd, env } = folder();
    const args = [CLI, 'functions', '--output', '/proc/x/y'];
    const outcome = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8', timeout: 20_000 });
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot write /proc/x/y') });
  },
);

test("no command's help has a run of spaces in its details", async () => {
  const details = (await loadCli()).definitions().map((definition) => definition.details ?? '');
  expect(details.filter((text) => /\S {2}/.test(text))).toEqual([]);
  expect(folder().ok(['trace', '--help'])).toMatch(/follows\s{1,2}source maps/);
});
