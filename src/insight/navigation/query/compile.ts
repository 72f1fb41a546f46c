import { setFlagsFromString } from 'node:v8';
import { type Language as Tables, Query } from 'web-tree-sitter';
import { CodesizeError, errorMessage } from '../../../support/errors.js';
import { nearest } from '../../../support/suggest.js';

/** The parser's `QueryErrorKind`, which it does not export. */
const [NODE_NAME, FIELD_NAME, CAPTURE_NAME, STRUCTURE] = [2, 3, 4, 5];

interface Fault {
  kind?: number;
  index?: number;
  length?: number;
}

/** A query that one grammar refuses, though another may take it. */
export class InvalidQuery extends CodesizeError {
  constructor(
    cause: string,
    remedy: string,
    /** How far into the pattern the grammar got. */
    readonly index: number,
  ) {
    super(cause, remedy);
  }
}

/** The caller deletes the query. */
export function compileQuery(tables: Tables, pattern: string, language: string): Query | InvalidQuery {
  // A `#match?` that backtracks without end would stall the MCP server; V8 then switches to its linear engine.
  setFlagsFromString('--enable-experimental-regexp-engine-on-excessive-backtracks');
  let query: Query;
  try {
    query = new Query(tables, pattern);
  } catch (error) {
    return invalid(error as Fault, tables, pattern, language);
  }
  const unknown = query.predicates.flat()[0]?.operator;
  if (unknown === undefined && query.captureNames.length > 0) return query;
  query.delete();
  if (unknown === undefined)
    return pointed(
      pattern,
      pattern.length,
      'it captures nothing',
      'Name what to show, as in `(comment) @found`.',
    );
  const remedy = 'Use #eq?, #match?, #any-of? or one of their not- and any- forms.';
  return pointed(pattern, pattern.indexOf(`#${unknown}`), `there is no predicate #${unknown}`, remedy);
}

function invalid(fault: Fault, tables: Tables, pattern: string, language: string): InvalidQuery {
  const index = fault.index ?? Math.max(0, pattern.indexOf('(#'));
  const word = /^[\w.-]*/.exec(pattern.slice(index))![0];
  const hint = (known: (string | null)[]): string =>
    `Did you mean "${nearest(
      word,
      known.filter((name) => name !== null),
    )}"?`;
  const [cause, remedy] = {
    [NODE_NAME]: [
      `${language} has no node "${word}"`,
      hint(tables.types.filter((_, id) => tables.nodeTypeIsNamed(id))),
    ],
    [FIELD_NAME]: [`${language} has no field "${word}"`, hint(tables.fields)],
    [CAPTURE_NAME]: [`nothing is captured as @${word}`, 'Put the same name after a node.'],
    [STRUCTURE]: [`this cannot occur here in ${language}`, 'Check the nesting and the order of the nodes.'],
  }[fault.kind ?? 0] ?? [
    fault.index === undefined ? errorMessage(fault) : 'syntax error',
    'A query looks like `(call_expression function: (identifier) @name)`.',
  ];
  return pointed(pattern, index, cause!, remedy!);
}

function pointed(pattern: string, index: number, cause: string, remedy: string): InvalidQuery {
  const before = pattern.slice(0, index).split('\n');
  const [line, column] = [before.length, before.at(-1)!.length + 1];
  const source = pattern.split('\n')[line - 1]!.replace(/\p{Cc}/gu, ' ');
  const pointer = `  ${source}\n  ${'^'.padStart(column)}\n${remedy}`;
  return new InvalidQuery(`invalid query at ${line}:${column}: ${cause}`, pointer, index);
}
