import { readdirSync } from 'node:fs';
import { Builtins, Cli, type CommandClass } from 'clipanion';

const COMMANDS = new URL('../../src/cli/commands/', import.meta.url);

/** The commands straight from their source, so that a stale build cannot hide a stale page. */
export async function loadCli(): Promise<Cli> {
  const files = readdirSync(COMMANDS).sort();
  const modules = await Promise.all(
    files.map((file) => import(new URL(file, COMMANDS).href) as Promise<{ default: CommandClass }>),
  );
  const commands = modules.map((module) => module.default);
  return Cli.from([...commands, Builtins.VersionCommand], { binaryName: 'codesize', enableColors: false });
}
