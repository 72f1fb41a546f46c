import { spawnSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { workflowCommand } from '../../src/report/check/workflow-command.js';
import { locateProject } from '../../src/source/project.js';
import { CodesizeError, errorMessage } from '../../src/support/errors.js';
import { builtFile } from '../../src/support/package-files.js';
import { prepareBase } from './base.js';
import { withCredentials } from './credentials.js';

const COULD_NOT_RUN = 2;

function input(name: string): string {
  return process.env[`INPUT_${name}`]?.trim() ?? '';
}

async function runCheck(): Promise<number> {
  const location = await locateProject({ cwd: process.env.GITHUB_WORKSPACE, root: input('ROOT') || '.' });
  const repository = location.repository && (await withCredentials(location.repository, input('TOKEN')));
  const base = await prepareBase({ ...location, repository }, input('BASE') || 'auto');
  if (process.env.GITHUB_OUTPUT) appendFileSync(process.env.GITHUB_OUTPUT, `base=${base ?? ''}\n`);
  console.log(
    base ? `Checking what changed since ${base}.` : 'Checking the whole tree against the baseline.',
  );
  const reports = input('REPORTS').split('\n');
  const args = [
    'check',
    '--format=github',
    `--root=${location.root}`,
    ...(base ? [`--base=${base}`] : []),
    ...reports.filter((report) => report.trim()).map((report) => `--report=${report.trim()}`),
  ];
  const { status } = spawnSync(process.execPath, [builtFile('lib/codesize.js'), ...args], {
    cwd: location.cwd,
    // A partial clone fetches files while it is being checked.
    env: repository?.env,
    stdio: 'inherit',
  });
  return status ?? COULD_NOT_RUN;
}

try {
  process.exitCode = await runCheck();
} catch (error) {
  const remedy = error instanceof CodesizeError && error.remedy ? `\n${error.remedy}` : '';
  console.log(workflowCommand('error', { title: 'codesize could not run' }, errorMessage(error) + remedy));
  process.exitCode = COULD_NOT_RUN;
}
