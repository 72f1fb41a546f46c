const SKIPPED = /^\s*(?:$|#\s*(?:if|el|endif|pragma|define|undef|region|endregion)|\/\/|\/\*|\*[ /]|\*$|--)/;
/** Level with a function's first line, these lines still belong to it. */
const CONTINUES = /^\s*(?:[{})>\]]|where\b|end\b)/;
const CLOSES = /^\s*(?:\}|end\b)/;
const OPENS = /[{(,]\s*$/;
/** Lines above a name that belong to its function. */
const LEADS: Record<string, RegExp> = {
  C: /^(?!\s*(?:#|\/[/*]|template\b|[A-Z_]+\(.*\)$))(?!.*(?:\/\/|\*\/$)).*[\w*&>)]$/,
  'C#': /^\s*\[.*\]$/,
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
  let line = nameLine;
  while (line > 1 && LEADS[language]?.test(lines[line - 2]!.trimEnd())) line--;
  return line;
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
  const code = source.replace(/\/\/.*/g, '');
  if (language === 'Kotlin') return /\{|\)(?:\s*:[^=]+)?\s=\s(?![^]*^\s*\)(?::.*)?$(?![^]))/m.test(code);
  return /\{|=>/.test(code);
}
