import { CodesizeError } from '../../support/errors.js';
import { LINKED_LANGUAGES } from './capabilities.js';

export function unsupported(what: 'calls' | 'imports', languages: Iterable<string>): CodesizeError {
  return new CodesizeError(
    `${what} are not followed in ${[...languages].join(', ')}`,
    `They are in ${LINKED_LANGUAGES.join(', ')}. \`codesize query\` searches any language that has a grammar.`,
  );
}
