import { execFileSync, spawn } from 'node:child_process';
import Sqlite from 'better-sqlite3';
import { fn } from '../support/code.js';
import { CLI, repository, type TestProject } from '../support/project.js';

export const DATABASE = '.codesize/history.db';
export const CONFIG = '.codesize/config.toml';

/** Three commits, with a debt of 10, 25 and 15 lines. */
export function threeCommits() {
  const project = repository({ 'src/a.ts': fn('alpha', 50) + fn('small', 5) });
  project.commit('first', '2024-01-10T12:00:00Z');
  project.write({ 'lib/b.js': fn('beta', 55) }).commit('second', '2024-02-10T12:00:00Z');
  project.write({ 'src/a.ts': fn('alpha', 30) + fn('small', 5) }).commit('third', '2024-03-10T12:00:00Z');
  return project;
}

export function debts(project: TestProject, args: string[] = [], cwd?: string): number[] {
  return project.json(['trend', ...args], { cwd }).commits.map(({ debt }: { debt: number }) => debt);
}

export function inDatabase<Result>(project: TestProject, use: (db: Sqlite.Database) => Result) {
  const db = new Sqlite(project.path(DATABASE));
  try {
    return use(db);
  } finally {
    db.close();
  }
}

/** Makes many commits with one run of git. A file that is undefined is deleted. */
export function importCommits(project: TestProject, commits: Record<string, string | undefined>[]) {
  const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const script = commits.map((files, at) => {
    const changes = Object.entries(files).map(([path, text]) =>
      text === undefined ? `D ${path}\n` : `M 100644 inline ${path}\n${data(text)}`,
    );
    const header = `commit refs/heads/main\ncommitter Test <test@example.com> ${1_700_000_000 + at} +0000\n`;
    return header + data(`commit ${at}`) + changes.join('');
  });
  execFileSync('git', ['fast-import', '--quiet'], {
    cwd: project.root,
    env: project.env,
    input: script.join(''),
  });
  project.git('reset', '-q', '--hard');
  return project;
}

export function start(project: TestProject, args: string[]) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: project.root, env: project.env });
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (chunk) => (stdout += chunk));
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const ended = new Promise<{ status: number | null; signal: string | null; stdout: string; stderr: string }>(
    (resolve) => child.on('close', (status, signal) => resolve({ status, signal, stdout, stderr })),
  );
  return { child, ended };
}
