import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { expect } from 'vitest';
import { detectLanguage, languageOfExtension } from '../../src/languages/index.js';
import { analyze } from '../../src/measure/analysis/analyze.js';
import { EVERYTHING, type MeasuredFunction, type Needs } from '../../src/measure/types.js';

export const FIXTURES = new URL('../fixtures/languages/', import.meta.url);

/** Measures `text` as a file of that name. */
export function measure(path: string, text: string, needs: Needs = EVERYTHING) {
  const { name } = languageOfExtension(extname(path).slice(1))!;
  return analyze(detectLanguage(name, path, text), path, text, needs);
}

export function measureFixture(path: string, needs?: Needs) {
  return measure(path, readFileSync(new URL(path, FIXTURES), 'utf8'), needs);
}

/** One line for each function: `7-9 Server.start/2 <- callee`, where 2 counts the parameters. */
export function listing({ functions }: { functions: MeasuredFunction[] }) {
  return functions.map(
    ({ line, endLine, name, params, callee }) =>
      `${line}-${endLine} ${name}/${params}${callee ? ` <- ${callee}` : ''}`,
  );
}

/** The listing of a fixture that must parse without an error. */
export async function functionsIn(path: string) {
  const analysis = await measureFixture(path);
  expect(analysis.errorLine).toBeUndefined();
  return listing(analysis);
}

/** The complexity of the fixture's function `branches`. */
export async function branchesIn(path: string) {
  const { functions } = await measureFixture(path);
  const { cyclomatic, cognitive, depth } = functions.find(({ bareName }) => bareName === 'branches')!;
  return { cyclomatic, cognitive, depth };
}
