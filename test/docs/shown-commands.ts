export interface ShownCommand {
  line: string;
  args: string[];
  /** Why it cannot run in the sample repository. */
  excuse?: string;
}

const BLOCK = /(?:<!-- not run: ([^\n]*\S) -->\s*)?^ *```sh\n([\s\S]*?)^ *```/gm;
const START = /(?:^|[|&;(]|\bnpx(?: --no-install)?|\bnpm run(?: -s)?)\s*codesize(?: --(?= ))?(?=\s|$)/g;
const WORD = /^\s*(?![#]|\d>)((?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s'"\\|&;<>()])+)/;

/** The calls of codesize in a page's `sh` blocks. Other programs on those lines are left out. */
export function shownCommands(page: string): ShownCommand[] {
  return [...page.replaceAll('\r\n', '\n').matchAll(BLOCK)].flatMap(([, excuse, block]) => {
    // A quoted argument, such as a query, may run over several lines.
    const lines = block.replace(/\\\n/g, ' ').match(/(?:#.*|'[^']*'|"[^"]*"|[^\n])+/g) ?? [];
    const code = lines.map((line) => line.trim()).filter((line) => !line.startsWith('#'));
    return code.flatMap((line) =>
      [...line.matchAll(START)].map((call) => {
        return { line, args: wordsOf(line.slice(call.index + call[0].length)), excuse };
      }),
    );
  });
}

/** Up to the first pipe, redirection or comment. */
function wordsOf(text: string): string[] {
  const match = WORD.exec(text);
  if (!match) return [];
  const word = match[1].replace(
    /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/g,
    (_, single, double, escaped) => single ?? escaped ?? double.replace(/\\(["\\$`])/g, '$1'),
  );
  return [word, ...wordsOf(text.slice(match[0].length))];
}
