import { Draft } from './draft.js';

/** Level with a statement's first line, these lines still belong to it. */
const CONTINUES = /^\s*(?:[{})\]]|(?:end|else|elseif|elsif|until|rescue|ensure|when|in|catch|finally)\b)/;
/** The rest of a string, or a label: their indentation says nothing. */
const UNPLACED = /^(?:"|\s*\w+:\s*$)/;
const MAX_CULPRITS = 6;

/** A statement as its indentation shows it: rows `first` up to `end`. */
interface Statement {
  first: number;
  end: number;
  inner: Statement[];
}

function statementsIn(code: readonly string[], first: number, end: number): Statement[] {
  const top = { statement: { first, end, inner: [] } as Statement, indent: -1 };
  const open = [top];
  for (let row = first; row < end; row++) {
    const line = code[row]!;
    const indent = line.search(/\S/);
    if (indent === -1) continue;
    if (!UNPLACED.test(line)) {
      const continues = CONTINUES.test(line);
      while (open.at(-1)!.indent > indent || (open.at(-1)!.indent === indent && !continues)) open.pop();
      if (open.at(-1)!.indent < indent) {
        const statement = { first: row, end: row + 1, inner: [] };
        open.at(-1)!.statement.inner.push(statement);
        open.push({ statement, indent });
      }
    }
    for (const { statement } of open) statement.end = row + 1;
  }
  return top.statement.inner;
}

/** Bisects for the first statement that breaks the parse, then among those inside it. */
function findCulprit(
  lines: readonly string[],
  outermost: Statement[],
  parses: (text: string) => boolean,
): Statement | undefined {
  const dropped: Statement[] = [];
  const parsesWithout = (more: readonly Statement[]): boolean => {
    const kept = [...lines];
    for (const { first, end } of [...dropped, ...more]) kept.fill('', first, end);
    return parses(kept.join('\n'));
  };
  let culprit: Statement | undefined;
  for (let level = outermost; level.length > 0 && parsesWithout(level); level = culprit.inner) {
    let [good, bad] = [0, level.length];
    while (bad - good > 1) {
      const middle = (good + bad) >> 1;
      if (parsesWithout(level.slice(middle))) good = middle;
      else bad = middle;
    }
    culprit = level[good]!;
    for (const later of level.slice(bad)) dropped.push(later);
  }
  return culprit;
}

export interface Search {
  lexicon: RegExp;
  /** How many lines at either end are never erased. */
  margin: number;
  /** The longest statement that may be erased. */
  maxLines: number;
  parses(text: string): boolean;
}

/** The text without the few statements that keep it from parsing, if there are such. */
export function withoutCulprits(
  text: string,
  { lexicon, margin, maxLines, parses }: Search,
): string | undefined {
  const draft = new Draft(text, lexicon);
  const offset = (lines: readonly string[], row: number): number => lines.slice(0, row).join('\n').length;
  for (let round = 0; round < MAX_CULPRITS; round++) {
    const code = draft.code().split('\n');
    const culprit = findCulprit(
      draft.text().split('\n'),
      statementsIn(code, margin, code.length - margin),
      parses,
    );
    if (!culprit || culprit.end - culprit.first > maxLines) return undefined;
    draft.erase(offset(code, culprit.first), offset(code, culprit.end));
    if (parses(draft.text())) return draft.text();
  }
  return undefined;
}
