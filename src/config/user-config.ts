import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where programs keep per-user settings, on every system, as the Rust codesize and git have it. */
export function userConfigFolder(): string {
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** Only `scan` reads it, so that the gate's verdict is the same on every machine. */
export function userConfigPath(): string {
  return join(userConfigFolder(), 'codesize', 'config.toml');
}

export function expandHome(path: string): string {
  return /^~[/\\]/.test(path) ? join(homedir(), path.slice(2)) : path;
}
