import type { Capture, QueryResult } from '../tasks/query.js';
import { type Paint, PLAIN } from './paint.js';
import { asLines, counted, printable } from './words.js';

const WIDEST_TEXT = 160;

/** One line for each capture; those after the first of a match are indented. */
export function formatQuery({ matches, files }: QueryResult, paint: Paint = PLAIN): string {
  const lines = matches.flatMap(({ path, captures }) =>
    captures.map((capture, index) => {
      const place = paint('cyan', `${printable(path)}:${capture.line}:${capture.column}`);
      return `${index > 0 ? '  ' : ''}${place}  ${paint('yellow', `@${capture.name}`)}  ${excerpt(capture)}`;
    }),
  );
  const total = `${counted(matches.length, 'match', 'matches')}, ${counted(files, 'file')} searched`;
  return asLines(lines.length > 0 ? [...lines, '', total] : [total]);
}

function excerpt({ text }: Capture): string {
  const first = text.trim().split('\n')[0]!.slice(0, WIDEST_TEXT);
  return printable(first.replaceAll('\t', ' ')) + (first === text.trim() ? '' : ' …');
}
