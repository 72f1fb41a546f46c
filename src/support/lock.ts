import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CodesizeError, errorCode, ioError } from './errors.js';
import { makeFolder } from './files.js';

const PATIENCE_MS = 60_000;

/**
 * Runs `work` while no other process holds the lock `name` in `folder`. Each contender announces
 * itself and then looks for others, so a killed holder leaves nothing that must be stolen.
 */
export async function withLock<Result>(
  folder: string,
  name: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const own = `${name}.lock.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`;
  const deadline = Date.now() + PATIENCE_MS;
  for (let rival = contend(folder, name, own); rival; rival = contend(folder, name, own)) {
    rmSync(join(folder, own));
    if (Date.now() > deadline) {
      const remedy = `Wait for it to finish. If none is running, delete ${join(folder, rival)}.`;
      throw new CodesizeError('another codesize command is writing here', remedy);
    }
    await sleep(20 + Math.random() * 100);
  }
  try {
    return await work();
  } finally {
    rmSync(join(folder, own), { force: true });
  }
}

/** Announces `own`, clears what dead processes left behind, and returns a live rival's file. */
function contend(folder: string, name: string, own: string): string | undefined {
  try {
    makeFolder(folder);
    writeFileSync(join(folder, own), '', { flag: 'wx' });
    let rival: string | undefined;
    for (const file of readdirSync(folder)) {
      const pid = /\.(\d+)-\w*\.tmp$/.exec(file)?.[1];
      if (pid === undefined || file === own) continue;
      if (!isRunning(Number(pid))) rmSync(join(folder, file), { force: true });
      else if (file.startsWith(`${name}.lock.`)) rival = file;
    }
    return rival;
  } catch (error) {
    throw ioError('write in', folder, error);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
