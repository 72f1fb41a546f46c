const SKIPPED = /^\s*(?:$|#\s*(?:if|el|endif|pragma|define|undef|region|endregion)|\/\/|\/\*|\*[ /]|\*$|--)/;
/** Level with a function's first line, these lines still belong to it. */
const CONTINUES = /^\s*(?:[{})>\]]|;\s*$|where\b|end\b)/;
const CLOSES = /^\s*(?:\}|end\b)/;
const OPENS = /[{(,]\s*$/;
/** Lines above a name that belong to its function. */
const LEADS: Record<string, RegExp> = {
  C: /^(?!\s*(?:#|\/[/*]|.*\btemplate\b|[A-Z_]+\(.*\)$))(?!.*(?:\/\/|\*\/$)).*[\w*&>)]$/,
  'C#': /^\s*\[.*\](?:\s*\/\/.*)?$/,
  Kotlin: /^\s*@[\w:.]+(?:\(.*\))?(?:\s*\/\/.*)?$/,
  PHP: /^\s*#\[.*\]$/,
  Swift: /^\s*(?:@\w+(?:\(.*\))?\s*)+$/,
};
LEADS['C++'] = LEADS.C!;

function indentOf(line: string): number {
  return line.search(/\S/);
}

/** ctags gives the line of the name. Return types and annotations above it are part of the function. */
export function firstLine(lines: readonly string[], nameLine: number, language: string): number {
  let first = nameLine;
  for (let line = nameLine - 1; line > 0 && !lines[line - 2]?.endsWith('\\'); line--) {
    const text = lines[line - 1]!.trimEnd();
    if (LEADS[language]?.test(text)) first = line;
    // An attribute belongs to the next declaration, whatever comments and directives lie between.
    else if (language !== 'C#' || !SKIPPED.test(text)) break;
  }
  return first;
}

/** For an Objective-C method, ctags gives the last line of its header. */
export function methodLine(lines: readonly string[], tagLine: number): number {
  return lines.slice(0, tagLine).findLastIndex((line) => /^\s*[-+]\s*\(/.test(line)) + 1 || tagLine;
}

/** Where the indentation says that a function ends. It knows no grammar, and needs formatted code. */
export function lastLine(lines: readonly string[], nameLine: number): number {
  const indent = indentOf(lines[nameLine - 1]!);
  let last = nameLine;
  for (let line = nameLine + 1; line <= lines.length; line++) {
    const text = lines[line - 1]!;
    if (SKIPPED.test(text)) continue;
    if (indentOf(text) < indent || (indentOf(text) === indent && !CONTINUES.test(text))) break;
    last = line;
    if (indentOf(text) === indent && CLOSES.test(text) && !OPENS.test(text)) break;
  }
  return last;
}

/** Tells a function from a declaration, which ctags lists alike. */
export function hasBody(source: string, language: string): boolean {
  if (language === 'Lua') return true;
  let code = source.replace(/\/\/.*/g, '');
  // Default values are no body.
  for (let pass = 0; pass < 4; pass++) code = code.replace(/\([^()]*\)/g, '');
  return (language === 'Kotlin' ? /[{=]/ : /\{|=>/).test(code);
}

const LONG_STRINGS: Record<string, RegExp> = {
  Rust: /\/\/.*|'\\?"'|\br(#*)"[^]*?"\1|"(?:[^"\\]|\\[^])*"/g,
  'C#': /\/\/.*|'\\?"'|"""[^]*?"""|@"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"/g,
  Lua: /\[(=*)\[[^]*?\]\1\]/g,
  PHP: /<<<'?(\w+)[^]*?^\s*\1\b/gm,
};

/** The lines of a file, with those inside a string emptied, as their indentation says nothing. */
export function linesOf(text: string, language: string): string[] {
  const strings = LONG_STRINGS[language] ?? /"""[^]*?"""/g;
  return text.replace(strings, (string) => string.replace(/\n.*/g, '\n//')).split('\n');
}
