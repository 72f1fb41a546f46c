import { spawn } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { CLI, scratchFolder, TestProject } from './project.js';

/** Starts the CLI without waiting for it. */
export function start(project: TestProject, args: string[], env = {}) {
  const child = spawn(process.execPath, [CLI, ...args], {
    cwd: project.root,
    env: { ...project.env, ...env },
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.resume();
  const ended = new Promise((resolve) =>
    child.on('close', (status, signal) => resolve({ status, signal, stderr })),
  );
  return { child, ended };
}

/** An environment in which `code` runs first, with `fs` at hand to bring about a fault at an exact moment. */
export function withFault(code: string) {
  const script = `import fs from 'node:fs';\nimport { syncBuiltinESMExports } from 'node:module';\n${code}\nsyncBuiltinESMExports();`;
  const holder = new TestProject(scratchFolder()).write({ 'fault.mjs': script });
  return { NODE_OPTIONS: `--import ${pathToFileURL(holder.path('fault.mjs')).href}` };
}
