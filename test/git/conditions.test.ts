import { symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fn } from '../support/code.js';
import { adopted, repository, scratchFolder, TestProject } from '../support/project.js';
import { clone, installHook, verdict } from '../support/verdict.js';

const GROWN = [1, 'grown! a.ts:load'];
const sixty = () => adopted({ 'a.ts': fn('load', 60) });

/** `main` and `topic` have diverged; on `main`, `save` was accepted. `topic` is checked out. */
function diverged(topicFiles = { 'a.ts': fn('load', 59) }) {
  const project = sixty();
  project.git('branch', 'topic');
  project.write({ 'b.ts': fn('save', 70) }).ok(['accept', '--all', '--reason', 'why']);
  project.commit();
  project.git('checkout', '-q', 'topic');
  project.write(topicFiles).commit();
  return project;
}

describe('--staged', () => {
  it('judges the index of a partly staged file, not the disk', () => {
    const project = sixty();
    project.write({ 'a.ts': fn('load', 61) }).git('add', 'a.ts');
    expect(verdict(project.write({ 'a.ts': fn('load', 50) }), '--staged')).toEqual(GROWN);
    project.git('add', 'a.ts');
    project.write({ 'a.ts': fn('load', 61), 'b.ts': fn('save', 50) }).git('add', '-N', 'b.ts');
    expect(verdict(project, '--staged')).toEqual([0, 'shrunk a.ts:load']);
  });

  it('counts an accept only once it is staged', () => {
    const project = sixty();
    project.write({ 'a.ts': fn('load', 61) }).git('add', 'a.ts');
    project.ok(['accept', '--all', '--reason', 'why']);
    expect(verdict(project, '--staged')).toEqual(GROWN);
    project.git('add', '.');
    expect(verdict(project, '--staged')).toEqual([0, 'accepted a.ts:load']);
  });

  it('works before the first commit, with and without a baseline', () => {
    const project = repository({ 'a.ts': fn('load', 60) });
    project.git('add', '.');
    expect(verdict(project, '--staged')).toEqual([1, 'new! a.ts:load']);
    project.ok(['init']);
    project.git('add', '.');
    expect(verdict(project, '--staged')).toEqual([0]);
  });

  it('judges a merge against all parents', () => {
    const project = repository({ 'a.ts': fn('load', 60) });
    project.commit();
    project.git('branch', 'topic');
    project.write({ 'b.ts': fn('save', 70) }).commit();
    project.git('checkout', '-q', 'topic');
    project.commit();
    project.git('merge', '-q', '--no-commit', 'main');
    expect([verdict(project, '--staged'), verdict(project, '--base', 'main')]).toEqual([[0], [0]]);
    project.write({ 'a.ts': fn('load', 61) }).git('add', '.');
    expect(verdict(project, '--staged')).toEqual(GROWN);
    project.git('reset', '-q', '--hard');
    installHook(project, 'pre-merge-commit');
    expect(project.exec('git', ['merge', '--no-edit', 'main']).status).toBe(0);
  });

  it('exits 2 on the conflicts of a rebase, and judges their resolution', () => {
    const project = diverged({ 'b.ts': fn('other', 30) });
    expect(project.exec('git', ['rebase', 'main']).status).toBe(1);
    for (const mode of [[], ['--staged'], ['--base', 'main']]) {
      expect(project.run(['check', ...mode])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('git add'),
      });
    }
    project.write({ 'b.ts': fn('save', 71) }).git('add', '.');
    expect(verdict(project, '--staged')).toEqual([1, 'grown! b.ts:save']);
  });

  it('finds a project in a subfolder from the hook of a linked worktree', () => {
    const main = repository({ 'app/a.ts': fn('load', 60), 'other/b.ts': fn('save', 60) });
    main.ok(['init', '--root', 'app']);
    main.commit();
    installHook(main, 'pre-commit', 'cd app');
    const project = new TestProject(scratchFolder());
    main.git('worktree', 'add', '-q', project.root, '-b', 'side');
    expect(project.write({ 'other/b.ts': fn('save', 61) }).exec('git', ['commit', '-am', 'x']).status).toBe(
      0,
    );
    const refused = project.write({ 'app/a.ts': fn('load', 61) }).exec('git', ['commit', '-am', 'x']);
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/^a\.ts:1 +load grew/) });
  });
});

describe('--base', () => {
  it('compares with the merge base, also on a detached HEAD', () => {
    const project = diverged();
    project.git('checkout', '-q', '--detach');
    expect(verdict(project, '--base', 'main')).toEqual([0, 'shrunk a.ts:load']);
    expect(verdict(project, '--base', 'auto')).toEqual([0, 'shrunk a.ts:load']);
  });

  it("finds the base of GitHub's test merge in a clone of depth 2, of its merge queue and of GitLab", () => {
    const origin = diverged({ 'a.ts': fn('load', 61) });
    const [base, head] = [origin.git('rev-parse', 'main'), origin.git('rev-parse', 'topic')];
    origin.git('checkout', '-q', '-b', 'merged', 'main');
    origin.git('merge', '-q', '--no-edit', 'topic');
    const project = clone(origin, '--depth=2');
    const event = (payload) =>
      project.write({ '.git/event.json': JSON.stringify(payload) }).path('.git/event.json');
    const judged = (env) => project.json(['check', '--base', 'auto'], { env });
    const expected = { bases: [base], findings: [{ name: 'load', status: 'grown' }] };
    expect(
      judged({
        GITHUB_BASE_REF: 'main',
        GITHUB_EVENT_PATH: event({ pull_request: { head: { sha: head } } }),
      }),
    ).toMatchObject(expected);
    expect(judged({ GITHUB_EVENT_PATH: event({ merge_group: { base_sha: base } }) })).toMatchObject(expected);
    expect(judged({ GITHUB_EVENT_PATH: event({ before: base }) })).toMatchObject(expected);
    expect(judged({ CI_MERGE_REQUEST_DIFF_BASE_SHA: base })).toMatchObject(expected);
  });

  it('falls back to the baseline where CI has no earlier commit', () => {
    const project = sixty();
    project.write({ 'a.ts': fn('load', 61) }).commit();
    expect(project.json(['check', '--base', 'auto'], { env: { CI: 'true' } })).toMatchObject({
      ok: false,
      mode: 'baseline',
    });
  });

  it('judges a push to another branch against the default one', () => {
    const project = diverged();
    const [before, main] = ['topic', 'main'].map((ref) => project.git('rev-parse', ref));
    project.git('merge', '-q', '--no-edit', 'main');
    project.write({
      '.git/event.json': JSON.stringify({
        before,
        ref: 'refs/heads/topic',
        repository: { default_branch: 'main' },
      }),
    });
    expect(
      project.json(['check', '--base', 'auto'], { env: { GITHUB_EVENT_PATH: '.git/event.json' } }).bases,
    ).toEqual([main]);
  });

  it('never takes a ref for an option', () => {
    const project = sixty();
    expect(project.run(['check', '--base=--output=leak']).status).toBe(2);
    expect(project.git('status', '--short')).toBe('');
  });

  it('sees an edit that git was told not to look for', () => {
    const project = sixty();
    project.git('update-index', '--assume-unchanged', 'a.ts');
    expect(verdict(project.write({ 'a.ts': fn('load', 61) }), '--base', 'main')).toEqual(GROWN);
  });

  it('finds nothing where only timestamps changed', () => {
    const project = sixty();
    project.write({ 'b.ts': fn('red', 50) }).commit();
    for (const path of project.git('ls-files').split('\n')) utimesSync(project.path(path), 1, 1);
    expect(verdict(project, '--base', 'main')).toEqual([0]);
  });
});

describe('every mode', () => {
  const everyMode = (project: TestProject) =>
    [[], ['--staged'], ['--base', 'HEAD']].map((mode) => verdict(project, ...mode));
  const thrice = (expected) => [expected, expected, expected];

  it("ignores the user's diff settings, locale and line ends", () => {
    const origin = sixty();
    const project = clone(
      origin,
      '-c',
      'core.autocrlf=true',
      '-c',
      'diff.external=false',
      '-c',
      'diff.noprefix=true',
      '-c',
      'color.ui=always',
      '-c',
      'diff.renames=copies',
    );
    Object.assign(project.env, { LC_ALL: 'tr_TR.UTF-8', LANGUAGE: 'de', GIT_GLOB_PATHSPECS: '1' });
    expect(everyMode(project)).toEqual(thrice([0]));
    project.write({ 'a.ts': fn('load', 61).replaceAll('\n', '\r\n') }).git('add', '.');
    expect(everyMode(project)).toEqual(thrice(GROWN));
  });

  it('reads names that git quotes, and stores them in NFC', () => {
    const names = ['-dash.ts', 'cafe\u0301.ts', 'new\nline.ts', 'quo"te [1].ts'];
    const tree = (size: number) =>
      Object.fromEntries(names.map((name, at) => [name, fn('load', size, `t${at}`)]));
    const project = adopted(tree(60));
    project.write(tree(61)).git('add', '.');
    expect(everyMode(project)).toEqual(
      thrice([1, ...names.map((name) => `grown! ${name.normalize('NFC')}:load`)]),
    );
    project.ok(['accept', '--reason', 'why', '--', ...names.map((name) => `${name}:load`)]);
    expect(verdict(project)).toEqual([0]);
  });

  it.runIf(process.platform === 'linux')('reads a name that is not UTF-8', () => {
    const project = sixty();
    writeFileSync(Buffer.from(project.path('caf\xe9.ts'), 'latin1'), fn('save', 50));
    project.git('add', '.');
    expect(everyMode(project)).toEqual(thrice([1, 'new! café.ts:save']));
  });

  it('leaves out submodules and symbolic links', () => {
    const [project, other] = [sixty(), adopted({ 'b.ts': fn('save', 60) })];
    project.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', other.root, 'sub.ts');
    symlinkSync(other.path('b.ts'), project.path('link.ts'));
    symlinkSync(other.root, project.path('linked'));
    project.git('add', '.');
    expect(everyMode(project)).toEqual(thrice([0]));
  });

  it('works in a sparse, partial clone, and ratchet keeps what is not checked out', () => {
    const origin = adopted({ 'a.ts': fn('load', 60), 'far/b.ts': fn('save', 60) });
    origin.git('config', 'uploadpack.allowFilter', 'true');
    const project = clone(origin, '--sparse', '--filter=blob:none');
    expect(project.ok(['ratchet'])).toContain('Nothing to change');
    project.write({ 'a.ts': fn('load', 61) }).git('add', '.');
    expect(everyMode(project)).toEqual(thrice(GROWN));
  });

  it('honours marks in a folder below the root, whether or not their file is committed', () => {
    const project = adopted({ 'a.ts': fn('load', 5) });
    project.write({
      'lib/gen/deep/b.ts': fn('save', 60),
      'lib/.gitattributes': 'gen/** linguist-generated\n',
    });
    expect(verdict(project)).toEqual([0]);
    expect(verdict(project.remove('lib/.gitattributes'))).toEqual([1, 'new! lib/gen/deep/b.ts:save']);
  });

  it('honours ignore rules, and marks from above the root', () => {
    const project = repository({
      '.gitattributes':
        '[attr]made linguist-generated=true\n*.gen.ts made\napp/own.gen.ts -linguist-generated\n',
    });
    project.write({ '.gitignore': 'tmp/\n', 'app/a.ts': '' }).ok(['init', '--root', 'app']);
    project.commit();
    project
      .write({ 'app/x.gen.ts': fn('x', 50), 'app/own.gen.ts': fn('own', 50), 'app/tmp/y.ts': fn('y', 50) })
      .git('add', '.');
    expect(everyMode(new TestProject(project.path('app')))).toEqual(thrice([1, 'new! own.gen.ts:own']));
  });
});
