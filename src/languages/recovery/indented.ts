import type { Syntax } from '../types.js';
import { withoutCulprits } from './culprit.js';

/** A longer statement may be a function, which is better misread than erased. */
const MAX_LINES = 3;
/** The search parses the file dozens of times. */
const MAX_LENGTH = 200_000;

/** The hook that erases the statements at fault, in a language whose blocks close with `end`. */
export function indentedRecovery(lexicon: RegExp): Pick<Syntax, 'recover'> {
  return {
    recover(text, tree, parse) {
      if (text.length > MAX_LENGTH) return tree;
      const parses = (source: string): boolean => !parse(source).rootNode.hasError;
      const mended = withoutCulprits(text, { lexicon, margin: 0, maxLines: MAX_LINES, parses });
      return mended === undefined ? tree : parse(mended);
    },
  };
}
