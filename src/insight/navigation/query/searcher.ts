import type { Language as Tables, Node, Query } from 'web-tree-sitter';
import { withTree } from '../../../measure/analysis/parser.js';
import type { SourceText } from '../../find-function.js';
import { compileQuery, InvalidQuery } from './compile.js';

const LONGEST_TEXT = 1000;

export interface Capture {
  name: string;
  /** The type of the node. */
  type: string;
  line: number;
  column: number;
  endLine: number;
  /** Just past the node. */
  endColumn: number;
  text: string;
  /** The text is only the start of the node's. */
  truncated?: true;
}

export interface Match {
  path: string;
  /** Which of the query's patterns matched, from 0. */
  pattern: number;
  captures: Capture[];
}

/** Runs one pattern over files of any grammars. Close it when done. */
export class Searcher {
  private readonly queries = new Map<Tables, Query | InvalidQuery>();

  constructor(private readonly pattern: string) {}

  search({ language, path, text }: SourceText): Promise<Match[] | InvalidQuery> {
    return withTree(language, path, text, (tree) => {
      const query = this.queries.get(tree.language) ?? compileQuery(tree.language, this.pattern, language);
      this.queries.set(tree.language, query);
      if (query instanceof InvalidQuery) return query;
      const matches = query.matches(tree.rootNode).filter(({ captures }) => captures.length > 0);
      return matches
        .sort((left, right) => left.captures[0]!.node.startIndex - right.captures[0]!.node.startIndex)
        .map(({ patternIndex, captures }) => ({
          path,
          pattern: patternIndex,
          captures: captures.map(({ name, node }) => captureOf(name, node, text)),
        }));
    });
  }

  close(): void {
    for (const query of this.queries.values()) if (!(query instanceof InvalidQuery)) query.delete();
  }
}

function captureOf(name: string, node: Node, text: string): Capture {
  const { type, startIndex, endIndex, startPosition: start, endPosition: end } = node;
  return {
    name,
    type,
    line: start.row + 1,
    column: start.column + 1,
    endLine: end.row + 1,
    endColumn: end.column + 1,
    text: text.slice(startIndex, Math.min(endIndex, startIndex + LONGEST_TEXT)),
    ...(endIndex - startIndex > LONGEST_TEXT && { truncated: true }),
  };
}
