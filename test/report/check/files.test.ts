import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fn } from '../../support/code.js';
import { folder, repository } from '../../support/project.js';

function grownInSubfolder() {
  const project = repository({ 'web/src/a.ts': fn('old', 50) });
  project.ok(['init', '--root', 'web']);
  project.commit();
  return project.write({ 'web/src/a.ts': fn('old', 51) });
}

describe('report files of check', () => {
  test("are written beside the text, with paths from the repository's top level", () => {
    const project = grownInSubfolder();
    const formats = ['github', 'gitlab', 'sarif', 'junit', 'markdown'];
    const reports = [...formats, 'json'].flatMap((format) => ['--report', `${format}=out/a=${format}`]);
    const { status, stdout } = project.run(['check', ...reports], { cwd: 'web/src' });
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^src\/a.ts:1 {2}old grew to 51 lines/)]);
    for (const format of formats) expect(project.read(`web/src/out/a=${format}`)).toContain('web/src/a.ts');
    expect(JSON.parse(project.read('web/src/out/a=json')).findings[0].path).toBe('src/a.ts');
  });

  test('--output takes the place of printing', () => {
    const project = grownInSubfolder();
    const run = project.run(['check', '--root', 'web', '--format', 'gitlab', '--output', 'gl.json']);
    expect([run.status, run.stdout, JSON.parse(project.read('gl.json')).length]).toEqual([1, '', 1]);
  });

  test('the job summary is appended to, and a failure to write it leaves the verdict alone', () => {
    const project = grownInSubfolder().write({ summary: 'earlier' });
    const run = (file: string) =>
      project.run(['check', '--root', 'web', '--format', 'github'], { env: { GITHUB_STEP_SUMMARY: file } });
    expect(run('summary').stdout).toMatch(/^::error file=web\/src\/a.ts,line=1,/);
    expect(project.read('summary')).toMatch(/^earlier\n### codesize: 1 failure/);
    expect(run('web')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cannot write the job summary'),
    });
  });

  test('a file that cannot be written exits 2, after the verdict is printed', () => {
    const run = grownInSubfolder().run(['check', '--root', 'web', '--report', 'sarif=web']);
    expect([run.status, run.stdout, run.stderr]).toEqual([
      2,
      expect.stringContaining('old grew'),
      expect.stringContaining('cannot write web'),
    ]);
  });

  test.each([
    [['--report', 'sarif'], '--report must be FORMAT=FILE'],
    [['--report', 'xml=a'], 'must be one of text, json, github'],
    [['--report', 'sarif=a', '--output', './a'], 'two reports would be written to ./a'],
  ])('%j is refused before any work', (args, cause) => {
    const project = folder();
    expect(project.run(['check', ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
    expect(readdirSync(project.root)).toEqual([]);
  });
});
