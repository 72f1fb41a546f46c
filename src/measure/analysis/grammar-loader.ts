import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Language as Tables, Parser } from 'web-tree-sitter';
import type { Grammar } from '../../languages/types.js';
import { CodesizeError, errorMessage } from '../../support/errors.js';
import { grammarFile } from './grammar-files.js';

const parsers = new Map<Grammar, Promise<Parser>>();
/** Grammars load one at a time: they link into one runtime, and V8's flags hold for all. */
let lastLoad: Promise<unknown> | undefined;

/** The parser for a grammar, which is loaded on first use. */
export function parserFor(grammar: Grammar): Promise<Parser> {
  let parser = parsers.get(grammar);
  if (!parser) {
    parser = (lastLoad ?? Parser.init()).then(() => load(grammar));
    lastLoad = parser.catch(() => {});
    parsers.set(grammar, parser);
  }
  return parser;
}

async function load(grammar: Grammar): Promise<Parser> {
  try {
    const bytes = readFileSync(grammarFile(grammar));
    const tables = await (grammar.unoptimised ? loadUnoptimised(bytes) : Tables.load(bytes));
    return new Parser().setLanguage(tables);
  } catch (error) {
    const cause = `cannot load the ${grammar.name} grammar: ${errorMessage(error)}`;
    throw new CodesizeError(cause, 'Install codesize again; in a checkout, run `npm run build`.', {
      cause: error,
    });
  }
}

/** Compiles every function now, with the baseline compiler, so that the flags can be put back. */
async function loadUnoptimised(bytes: Buffer): Promise<Tables> {
  setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering --no-wasm-lazy-compilation');
  try {
    return await Tables.load(bytes);
  } finally {
    setFlagsFromString('--wasm-dynamic-tiering --wasm-lazy-compilation');
  }
}
