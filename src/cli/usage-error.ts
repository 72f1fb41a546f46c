import commands from 'codesize:commands';
import { CodesizeError, errorMessage } from '../support/errors.js';
import { nearest } from '../support/suggest.js';

/** Clipanion answers a mistake with the usage of every command that might fit; this names the mistake. */
export function usageError(error: unknown, [first = '']: string[]): CodesizeError {
  const names = commands.flatMap(({ paths = [] }) => paths.flatMap((path) => path.slice(0, 1)));
  const known = names.includes(first);
  if (!known && !first.startsWith('-')) {
    const cause = `"${first}" is not a command; did you mean "${nearest(first, names)}"?`;
    return new CodesizeError(cause, 'Run `codesize --help` for the list.');
  }
  const { candidates = [] } = error as { candidates?: { usage: string; reason: string | null }[] };
  const own = candidates.find(({ usage }) => usage.split(' ')[1] === (known ? first : 'scan'));
  const cause = own?.reason ?? errorMessage(error).split('\n')[0]!;
  return new CodesizeError(cause, `Run \`codesize ${known ? `${first} ` : ''}--help\` for the usage.`);
}
