import { Builtins, Cli } from 'clipanion';
import commands from 'codesize:commands';
import { VERSION } from '../support/package-files.js';

export function createCli(enableColors: boolean): Cli {
  const all = [...commands, Builtins.VersionCommand];
  return Cli.from(all, {
    binaryName: 'codesize',
    binaryLabel: 'codesize',
    binaryVersion: VERSION,
    enableColors,
  });
}

/** The help that `args` ask for, if any. Clipanion would ask back which of several commands is meant. */
export function requestedHelp(cli: Cli, args: string[]): string | undefined {
  const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (own[0] !== 'help' && !own.includes('--help') && !own.includes('-h')) return undefined;
  const words = own[0] === 'help' ? own.slice(1) : own;
  const named = (length: number): (typeof commands)[number] | undefined =>
    commands.find(({ paths = [] }) =>
      paths.some((path) => path.length === length && path.every((word, at) => word === words[at])),
    );
  const command = named(2) ?? named(1);
  return command ? cli.usage(command, { detailed: true }) : cli.usage();
}
