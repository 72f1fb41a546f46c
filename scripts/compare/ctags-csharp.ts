/** Comments, strings, characters and directives. */
const NOT_CODE =
  /\/\/.*|\/\*[^]*?\*\/|"""[^]*?"""|@\$?"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|^[ \t]*#.*/gm;

function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

/** The position of the semicolon that ends the expression at `start`, unless a bracket ends it first. */
function semicolonAfter(code: string, start: number): number | undefined {
  for (let at = start, depth = 0; at < code.length && depth >= 0; at++) {
    if (code[at] === ';' && depth === 0) return at;
    if ('([{'.includes(code[at]!)) depth++;
    if (')]}'.includes(code[at]!)) depth--;
  }
  return undefined;
}

function withBlockBodies(code: string): string {
  let done = '';
  for (const { index } of code.matchAll(/=>/g)) {
    const end = index < done.length ? undefined : semicolonAfter(code, index);
    if (end !== undefined) done += `${code.slice(done.length, index)}{${blank(code.slice(index + 1, end))}}`;
  }
  return done + code.slice(done.length);
}

/**
 * The same lines in the C# that ctags knows. It loses a method with a nullable type or an `@name`, the one
 * after a `=>` body, and all those of a class with a primary constructor. This uses none of our answers.
 */
export function olderCSharp(text: string): string {
  const code = text
    .replace(NOT_CODE, blank)
    .replace(/@(?=\w)/g, '_')
    .replace(/(?<=[\w>\])])\?(?![.?[])|\?(?=\[,*\])/g, ' ')
    .replace(/(?<=\b(?:class|struct) \w+(?:<[\w, ]+>)?)\([^{;]*/g, blank);
  return withBlockBodies(code);
}
