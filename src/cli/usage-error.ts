import commands from 'codesize:commands';
import { CodesizeError, errorMessage } from '../support/errors.js';
import { nearest } from '../support/suggest.js';

/** Clipanion answers a mistake with the usage of every command that might fit; this names the mistake. */
export function usageError(error: unknown, args: string[]): CodesizeError {
  const [first = ''] = args;
  const names = commands.flatMap(({ paths = [] }) => paths.flatMap((path) => path.slice(0, 1)));
  const known = names.includes(first);
  if (!known && !first.startsWith('-')) {
    const cause = `"${first}" is not a command; did you mean "${nearest(first, names)}"?`;
    return new CodesizeError(cause, 'Run `codesize --help` for the list.');
  }
  const { candidates = [] } = error as { candidates?: { usage: string; reason: string | null }[] };
  const own = candidates.find(({ usage }) => usage.split(' ')[1] === (known ? first : 'scan'));
  const reason = own?.reason ?? errorMessage(error).split('\n')[0]!;
  const cause = negativeValue(reason, args) ?? reason;
  return new CodesizeError(cause, `Run \`codesize ${known ? `${first} ` : ''}--help\` for the usage.`);
}

/** Clipanion takes `-1` for an option, and so finds no value for the one before it. */
function negativeValue(reason: string, args: string[]): string | undefined {
  const option = /^Not enough arguments to option (--[\w-]+)/.exec(reason)?.[1];
  const value = option && args.find((arg, at) => args[at - 1] === option && /^-\.?\d/.test(arg));
  return value && `${option} cannot be negative (found "${value}")`;
}
