import type { Definition } from 'clipanion';
import { SHELLS } from './shells.js';

export interface Flag {
  name: string;
  description: string;
  takesValue: boolean;
  /** The words that its value is one of. Without any, file names are offered. */
  values: string[];
}

/** What may follow a command's name. */
export interface Completable {
  name: string;
  description: string;
  flags: Flag[];
  /** The words that an argument is one of. Without any, file names are offered. */
  words: string[];
}

export interface CompletionModel {
  commands: Completable[];
  /** What may stand in place of a command. */
  flags: Flag[];
}

/** It runs when no command is named. */
const DEFAULT_COMMAND = 'scan';

const HELP = toggle('--help', 'Show the usage');
const VERSION = toggle('--version', 'Show the version');

export function completionModel(definitions: readonly Definition[]): CompletionModel {
  const commands = definitions.map(completable);
  const bare = commands.find(({ name }) => name === DEFAULT_COMMAND)?.flags ?? [HELP];
  return { commands, flags: [...bare, VERSION] };
}

function completable({ path, usage, description = '', options }: Definition): Completable {
  return {
    name: path.split(' ')[1] ?? DEFAULT_COMMAND,
    description: firstSentence(description),
    flags: [...options.flatMap(flagsOf), HELP],
    words: usage.includes('[shell]') ? [...SHELLS] : [],
  };
}

function flagsOf({ nameSet, definition, description = '' }: Definition['options'][number]): Flag[] {
  const takesValue = definition.includes('#0');
  const values = takesValue ? listedValues(description) : [];
  const flags = nameSet.map((name) => ({
    name,
    description: firstSentence(description),
    takesValue,
    values,
  }));
  const negations = nameSet
    .map((name) => name.replace('--', '--no-'))
    .filter((name) => name.startsWith('--no-'));
  const mentioned = negations.filter((name) => description.includes(name));
  return [...flags, ...mentioned.map((name) => toggle(name, `Turn ${name.replace('no-', '')} off`))];
}

/** Definitions hold no choices, so they are read from a description such as "a or b", "One of a, b" or "a: …". */
function listedValues(description: string): string[] {
  const plain = description.replace(/\s*\([^)]*\)|`/g, '');
  const enumerated = /\b[Oo]ne of ((?:[\w-]+, )+[\w-]+)(?:[.;]|$)/.exec(plain);
  const alternatives = /(?:^|: )((?:[a-z]+, )*[a-z]+,? or [a-z]+)(?:[.,;:]|$)/.exec(plain);
  const only = /^([a-z]+): /.exec(plain);
  return (enumerated ?? alternatives ?? only)?.[1]!.split(/,? or |, /) ?? [];
}

function toggle(name: string, description: string): Flag {
  return { name, description, takesValue: false, values: [] };
}

function firstSentence(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .split(/\.(?: (?=[A-Z])|$)/)[0]!;
}
