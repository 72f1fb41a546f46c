import { filesWithin } from '../insight/navigation/chosen-files.js';
import { InvalidQuery } from '../insight/navigation/query/compile.js';
import { type Match, Searcher } from '../insight/navigation/query/searcher.js';
import { Workspace } from '../insight/navigation/workspace.js';
import { languageNamed } from '../languages/index.js';
import type { Project } from '../source/project.js';
import { addTo, compareText } from '../support/collections.js';
import { CodesizeError } from '../support/errors.js';

export type { Capture, Match } from '../insight/navigation/query/searcher.js';

export interface QueryOptions {
  /** In tree-sitter's query syntax, with at least one capture. */
  pattern: string;
  /** Files or folders, as typed. Default: the whole project. */
  paths?: readonly string[];
  /** Default: every language whose grammar takes the pattern. */
  language?: string;
}

export interface QueryResult {
  /** By path and position. */
  matches: Match[];
  /** How many files were searched. */
  files: number;
  /** The files whose grammar does not take the pattern, counted by language. */
  skipped: { language: string; files: number; reason: string }[];
}

export async function query(
  project: Project,
  { pattern, paths = [], language }: QueryOptions,
): Promise<QueryResult> {
  const isWanted = languageTest(language);
  const workspace = await Workspace.open(project);
  // A `.h` tells its language only once it is read.
  const files = filesWithin(workspace, paths).filter(
    (file) => isWanted(file.language) || /\.h$/i.test(file.path),
  );
  const [found, refusals] = [[] as Match[][], new Map<string, InvalidQuery[]>()];
  const searcher = new Searcher(pattern);
  let done = 0;
  try {
    for await (const source of workspace.read(files)) {
      const outcome = isWanted(source.language) && (await workspace.orWarn(() => searcher.search(source)));
      if (outcome instanceof InvalidQuery) addTo(refusals, source.language, outcome);
      else if (outcome) found.push(outcome);
      project.observer.progress('Searching', ++done, files.length);
    }
  } finally {
    searcher.close();
  }
  if (found.length === 0) throw nothingSearched([...refusals.values()], language);
  return {
    matches: found.flat().sort((left, right) => compareText(left.path, right.path)),
    files: found.length,
    skipped: [...refusals].map(([name, all]) => ({
      language: name,
      files: all.length,
      reason: all[0]!.message,
    })),
  };
}

function languageTest(typed: string | undefined): (language: string) => boolean {
  if (typed === undefined) return (language) => languageNamed(language) !== undefined;
  const wanted = languageNamed(typed);
  if (wanted) return (language) => language === wanted.name;
  throw new CodesizeError(`there is no grammar for "${typed}"`, 'Run `codesize languages` for the list.');
}

/** The grammar that got furthest into the pattern, or else has the most files, is the one that was meant. */
function nothingSearched(refusals: InvalidQuery[][], language: string | undefined): CodesizeError {
  const [meant] = refusals.sort(
    (left, right) => right[0]!.index - left[0]!.index || right.length - left.length,
  );
  const cause = `there is no file to search in ${language ?? 'a language that has a grammar'}`;
  return meant?.[0] ?? new CodesizeError(cause, 'Check the paths, and `[scan]` in .codesize/config.toml.');
}
