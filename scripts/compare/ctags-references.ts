import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { MeasuredFunction } from '../../src/measure/types.js';
import { groupBy } from '../../src/support/collections.js';
import type { File, Reference, ReferenceFunction } from './agreement.js';
import { olderCSharp } from './ctags-csharp.js';
import { firstLine, hasBody, lastLine, linesOf, methodLine } from './ctags-layout.js';

interface Tag {
  path: string;
  name: string;
  kind: string;
  line: number;
  end?: number;
}

interface Subject {
  language: string;
  /** The name of ctags' parser. */
  parser: string;
  /** ctags gives last lines. */
  ends?: true;
  /** How the first lines of the functions that it looks for read. Default: it looks for all. */
  header?: RegExp;
  /** For a language that ctags lacks: the pattern, in its syntax, that defines a parser. */
  pattern?: string;
  /** Rewrites, line for line, the syntax that is newer than ctags' parser. */
  simplify?(text: string): string;
}

const SUBJECTS: Subject[] = [
  { language: 'C', parser: 'C', ends: true },
  { language: 'C++', parser: 'C++', ends: true, header: /^(?!.*\[[^\]]*\]\s*[({])|operator/ },
  { language: 'Ruby', parser: 'Ruby', ends: true, header: /\bdef\s/ },
  { language: 'ObjC', parser: 'ObjectiveC', header: /^[^^]*$|^[-+]|^\w.*\{$/ },
  { language: 'Rust', parser: 'Rust', header: /\bfn\s+\w/ },
  {
    language: 'Lua',
    parser: 'Lua',
    header: /^\s*(?:local )?(?:function\s+[\w.:]+\s*\(|[\w.]+ = function\b)/,
  },
  { language: 'C#', parser: 'C#', header: /^[^=({]*\w ?\(/, simplify: olderCSharp },
  { language: 'Kotlin', parser: 'Kotlin', header: /^[\s\w@]*\bfun\s[^(]/ },
  { language: 'PHP', parser: 'PHP', header: /\bfunction\s+&?\w/ },
  {
    language: 'Swift',
    parser: 'SwiftKeywords',
    header: /^[^/"=]*?(?<![.\w])(?:func |init[?!]?[(<]|deinit |subscript[(<])/,
    pattern: '^ *([@a-z][A-Za-z_()]* +)*(func |init[?!]?[(<]|deinit |subscript[(<])',
  },
  { language: 'Zig', parser: 'ZigKeywords', pattern: '^ *([a-z]+ +)*(fn [A-Za-z_@]|test [^=]*[{])' },
];

const FUNCTION_KINDS = new Set(['function', 'method', 'singletonMethod', 'class']);

function isFunction({ kind, name }: Tag, { language }: Subject): boolean {
  // The Objective-C parser calls a class method a class.
  if (kind === 'class') return language === 'ObjC';
  return FUNCTION_KINDS.has(kind) && !/^(?:__anon|<lambda>|<anonymous>)/.test(name);
}

function runCtags(root: string, files: readonly File[], { parser, pattern }: Subject): Tag[] {
  const definition = pattern ? [`--langdef=${parser}`, `--regex-${parser}=/${pattern}/\\2/f,function/`] : [];
  const options = [`--language-force=${parser}`, '--output-format=json', '--fields=NFKne', '--sort=no'];
  const output = execFileSync('ctags', ['--options=NONE', ...definition, ...options, '-L', '-', '-f', '-'], {
    cwd: root,
    input: files.map(({ path }) => `./${path}\n`).join(''),
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    stdio: 'pipe',
  });
  return output.split('\n').flatMap((line) => (line === '' ? [] : [JSON.parse(line) as Tag]));
}

function tagsIn(root: string, files: readonly File[], subject: Subject): Tag[] {
  if (!subject.simplify) return runCtags(root, files, subject);
  const copy = mkdtempSync(join(tmpdir(), 'codesize-ctags-'));
  try {
    for (const { path, text } of files) {
      mkdirSync(dirname(join(copy, path)), { recursive: true });
      writeFileSync(join(copy, path), subject.simplify(text));
    }
    return runCtags(copy, files, subject);
  } finally {
    rmSync(copy, { recursive: true });
  }
}

function spansOf(tags: readonly Tag[], { text, language }: File, subject: Subject): ReferenceFunction[] {
  const lines = subject.ends ? text.split('\n') : linesOf(text, language);
  return tags.flatMap(({ name, kind, line: tagLine, end }) => {
    const line = language === 'ObjC' && kind !== 'function' ? methodLine(lines, tagLine) : tagLine;
    // Some parsers also list variables, and words in comments.
    if (!subject.ends && subject.header?.test(lines[line - 1] ?? '') === false) return [];
    const endLine = subject.ends ? (end ?? line) : lastLine(lines, line);
    if (!subject.ends && !hasBody(lines.slice(line - 1, endLine).join('\n'), language)) return [];
    return [{ name, line: firstLine(lines, line, language), endLine }];
  });
}

/** The first line of a function that is no annotation. */
function headerOf({ line, endLine }: MeasuredFunction, { text }: File): string {
  const lines = text.split('\n', endLine).slice(line - 1);
  return (
    lines.find(
      (one) => !/^\s*(?:@[\w:.]+(?:\(.*\))?\s*(?:\/\/.*)?$|\[.*\]\s*(?:\/\/.*)?$|#|\/\/)/.test(one),
    ) ?? ''
  );
}

function reference(subject: Subject): Reference {
  const starts = subject.pattern ? 'keywords' : 'ctags';
  return {
    name: `${subject.language}, ${subject.ends ? 'ctags' : `${starts} and indentation`}`,
    languages: [subject.language],
    async measure(root, files) {
      const tags = tagsIn(root, files, subject).filter((tag) => isFunction(tag, subject));
      const byPath = groupBy(tags, ({ path }) => path.replace(/^\.\//, ''));
      return new Map(files.map((file) => [file.path, spansOf(byPath.get(file.path) ?? [], file, subject)]));
    },
    looksFor: (ours, file) => !ours.callee && (subject.header?.test(headerOf(ours, file)) ?? true),
  };
}

export const CTAGS_REFERENCES: readonly Reference[] = SUBJECTS.map(reference);
