import { detectLanguage, languageNamed } from '../languages/index.js';
import { analyze } from '../measure/analysis/analyze.js';
import { EVERYTHING, type MeasuredFunction } from '../measure/types.js';
import { parseSelector } from '../source/arguments.js';
import { decode } from '../source/decode.js';
import type { Project } from '../source/project.js';
import { languageOfPath } from '../source/select.js';
import { CodesizeError } from '../support/errors.js';
import { nearest } from '../support/suggest.js';

const LISTED_CANDIDATES = 12;

export type Findable = Pick<MeasuredFunction, 'name' | 'bareName' | 'line' | 'endLine'>;

export interface SourceText {
  path: string;
  language: string;
  text: string;
}

export interface FoundFunction extends SourceText {
  /** With every metric. */
  fn: MeasuredFunction;
  /** All of the file's functions, `fn` among them. */
  functions: MeasuredFunction[];
}

/**
 * The one function that `PATH:NAME` or `PATH:LINE` means, measured as it is on disk now.
 * Of several that the name fits, `prefer` may pick some.
 */
export async function findFunction(
  project: Project,
  typed: string,
  prefer?: (namesakes: MeasuredFunction[], path: string) => Promise<MeasuredFunction[]>,
): Promise<FoundFunction> {
  const { path, name } = functionSelector(project, typed);
  const file = await readSource(project, path);
  const { functions } = await analyze(file.language, path, file.text, EVERYTHING);
  const namesakes = matching(functions, name);
  const preferred = prefer && namesakes.length > 1 ? await prefer(namesakes, path) : [];
  return { ...file, functions, fn: pickFunction(preferred.length > 0 ? preferred : functions, path, name) };
}

export function functionSelector(project: Project, typed: string): { path: string; name: string } {
  const { path, name } = parseSelector(project, typed);
  if (name !== undefined) return { path, name };
  throw new CodesizeError(
    `${typed} names no function`,
    'Write PATH:NAME or PATH:LINE. `codesize outline PATH` lists the names.',
  );
}

/** A file that was asked for by name, so `[scan]` does not apply. It must have a grammar. */
export async function readSource(project: Project, path: string): Promise<SourceText> {
  const suggested = languageOfPath(path, project.config);
  if (suggested === undefined || !languageNamed(suggested)) {
    throw new CodesizeError(
      `${path || '.'} is not a file in a language that has a grammar`,
      'Run `codesize languages` for the list.',
    );
  }
  const spellings = [...new Set([path, path.normalize('NFD')])].map((diskPath) => ({ path, diskPath }));
  for await (const [, bytes] of project.source.read(spellings)) {
    const text = decode(bytes);
    if (text === undefined) throw new CodesizeError(`${path} is a binary file`, 'Name a source file.');
    return { path, language: detectLanguage(suggested, path, text), text };
  }
  throw new CodesizeError(`${path} is not a regular file`, 'Name the file itself: links are not followed.');
}

/** By qualified name, else by its last parts, else by bare name; a number means the innermost on that line. */
export function pickFunction<Item extends Findable>(
  items: readonly Item[],
  path: string,
  name: string,
): Item {
  const found = matching(items, name);
  if (found.length === 1) return found[0]!;
  throw found.length === 0 ? noSuchFunction(items, path, name) : ambiguous(found, path, name);
}

export function matching<Item extends Findable>(items: readonly Item[], name: string): Item[] {
  if (/^\d+$/.test(name)) return onLine(items, Number(name));
  const dotted = (text: string): string => text.normalize('NFC').replaceAll('::', '.');
  const tests: ((item: Item) => boolean)[] = [
    (item) => dotted(item.name) === dotted(name),
    (item) => dotted(item.name).endsWith(`.${dotted(name)}`),
    (item) => dotted(item.bareName) === dotted(name),
  ];
  return tests.map((test) => items.filter(test)).find((found) => found.length > 0) ?? [];
}

/** One that starts on the line wins, so that the line printed for a function always leads back to it. */
function onLine<Item extends Findable>(items: readonly Item[], line: number): Item[] {
  const found =
    items.find((item) => item.line === line) ??
    items.findLast((item) => item.line <= line && line <= item.endLine);
  return found ? [found] : [];
}

function noSuchFunction(items: readonly Findable[], path: string, name: string): CodesizeError {
  const remedy = `Run \`codesize outline ${path}\` to list its functions.`;
  if (/^\d+$/.test(name)) return new CodesizeError(`${path} has no function on line ${name}`, remedy);
  const closest = nearest(name, [...new Set(items.flatMap((item) => [item.name, item.bareName]))]);
  const hint = closest === undefined ? '' : `; did you mean "${closest}"?`;
  return new CodesizeError(`${path} has no function named "${name}"${hint}`, remedy);
}

function ambiguous(found: readonly Findable[], path: string, name: string): CodesizeError {
  const listed = found.slice(0, LISTED_CANDIDATES).map((item) => `${item.name} (line ${item.line})`);
  const rest = found.length > listed.length ? `, and ${found.length - listed.length} more` : '';
  return new CodesizeError(
    `"${name}" matches ${found.length} functions in ${path}: ${listed.join(', ')}${rest}`,
    `Give the qualified name or the line, as in ${path}:${found[0]!.line}`,
  );
}
