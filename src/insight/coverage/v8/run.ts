import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { constants } from 'node:os';
import { CodesizeError, errorCode, ioError } from '../../../support/errors.js';

const STDERR = 2;

/**
 * Runs a command so that every Node process and thread under it leaves its coverage in `folder`.
 * All its output goes to our stderr. Resolves to its exit status, which for a signal is the shell's 128 + N.
 */
export async function runWithCoverage(
  command: readonly string[],
  cwd: string,
  folder: string,
): Promise<number> {
  const env = { ...process.env, NODE_V8_COVERAGE: folder };
  const child = start(command, { cwd, env, stdio: ['inherit', STDERR, STDERR] });
  // We outlive the command, so that a server stopped with Ctrl-C still gets its report.
  // A terminal has sent its own SIGINT to the command, and a second one would cut its clean-up short.
  const forward = (signal: NodeJS.Signals): void => {
    if (signal !== 'SIGINT' || !process.stderr.isTTY) child.kill(signal);
  };
  process.on('SIGINT', forward).on('SIGTERM', forward);
  try {
    return await new Promise((resolve, reject) => {
      child.on('error', (error) => reject(startFailure(command[0]!, error)));
      child.on('exit', (status, signal) => resolve(status ?? 128 + constants.signals[signal!]));
    });
  } finally {
    process.off('SIGINT', forward).off('SIGTERM', forward);
  }
}

function start(command: readonly string[], options: SpawnOptions): ChildProcess {
  if (process.platform !== 'win32') return spawn(command[0]!, command.slice(1), options);
  // npm and the tools that it installs are batch files, which only the shell can start.
  const words = command.map((word) =>
    /^[\w./\\:@-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`,
  );
  return spawn(words.join(' '), { ...options, shell: true });
}

function startFailure(program: string, error: Error): CodesizeError {
  if (errorCode(error) !== 'ENOENT') return ioError('run', program, error);
  return new CodesizeError(
    `cannot run ${program}: no such command`,
    'Give the program and each of its arguments as separate words: codesize trace -- npm test',
  );
}
