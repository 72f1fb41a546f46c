import type { Node, Tree } from 'web-tree-sitter';
import { damageOf, faultsIn } from '../shared/damage.js';
import { withoutCulprits } from './culprit.js';
import type { Draft } from './draft.js';

export type Parse = (text: string) => Tree;

/** The positions of a function's braces. */
export interface Body {
  open: number;
  close: number;
}

export interface Dialect {
  lexicon: RegExp;
  /** A header that makes a body a file of its own. */
  header: string;
  footer?: string;
}

/** The search for a culprit parses a body dozens of times. */
const MAX_SEARCHED = 100_000;
const MAX_STRAYS = 100;

/** The node that the braces enclose, if the parser has paired them. */
export function nodeOf(tree: Tree, { open, close }: Body): Node | undefined {
  const node = tree.rootNode.descendantForIndex(open, close + 1);
  if (!node || node.isError || node.endIndex !== close + 1) return undefined;
  // Some grammars have no node for a block, and give its braces to the declaration.
  const opens =
    node.startIndex === open ||
    node.children.some((child) => child?.startIndex === open && child.type === '{');
  return opens ? node : undefined;
}

/** Whether a body, parsed alone, has no error, or else none that reaches past its own line. */
function parsesAlone(text: string, strict: boolean, { header, footer = '' }: Dialect, parse: Parse): boolean {
  const first = `${header}${text}${footer}\n`;
  // At the end of a file, the parser forgives what would derail it before another function.
  const tree = parse(`${first}${header}{}${footer}\n`);
  if (!tree.rootNode.hasError) return true;
  const close = header.length + text.length - 1;
  const faults = faultsIn(tree);
  const inside = faults.every(({ startIndex, endIndex }) => startIndex > header.length && endIndex <= close);
  return (
    !strict && inside && damageOf(faults) === 0 && nodeOf(tree, { open: header.length, close }) !== undefined
  );
}

/**
 * Erases the statements that derail the parser. The body is parsed alone, so that the outcome depends
 * on nothing else in the file. If that does not help, it is emptied: the function's span matters most.
 */
function mendBody(
  draft: Draft,
  { open, close }: Body,
  strict: boolean,
  dialect: Dialect,
  parse: Parse,
): void {
  const text = draft.text(open, close + 1);
  if (parsesAlone(text, strict, dialect, parse)) return;
  const search = (strictly: boolean): string | undefined => {
    const parses = (source: string): boolean => parsesAlone(source, strictly, dialect, parse);
    if (text.length > MAX_SEARCHED) return undefined;
    return withoutCulprits(text, { lexicon: dialect.lexicon, margin: 1, maxLines: Infinity, parses });
  };
  // A lenient search may blame the statement after the faulty one.
  const mended = search(true) ?? (strict ? undefined : search(false));
  if (mended !== undefined) draft.write(open, mended);
  else if (!strict) draft.erase(open + 1, close);
}

/** No error in the tree can have moved a function. */
export function isIntact(tree: Tree, bodies: readonly Body[]): boolean {
  if (!tree.rootNode.hasError) return true;
  const faults = faultsIn(tree);
  // After an error, Kotlin's grammar may read the next function's name as part of its receiver.
  const losesName = faults.some((fault) => fault.isMissing && fault.parent?.type === 'function_declaration');
  return !losesName && damageOf(faults) === 0 && bodies.every((body) => nodeOf(tree, body));
}

/** Parses the draft with its bodies mended: of their grave errors, and if that is not enough, of all. */
export function mendBodies(
  draft: Draft,
  first: Tree,
  bodies: readonly Body[],
  dialect: Dialect,
  parse: Parse,
): Tree {
  let tree = first;
  let parsed: string | undefined;
  for (const strict of [false, true]) {
    for (const body of bodies) {
      if (nodeOf(tree, body)?.hasError !== false) mendBody(draft, body, strict, dialect, parse);
    }
    const text = draft.text();
    if (text !== parsed) tree = parse((parsed = text));
    if (isIntact(tree, bodies)) break;
  }
  return tree;
}

/** Erases the braces without a partner inside the bodies. Returns whether there are no others. */
export function eraseStrays(draft: Draft, strays: readonly number[], bodies: readonly Body[]): boolean {
  const inner = strays
    .slice(0, MAX_STRAYS)
    .filter((at) => bodies.some(({ open, close }) => open < at && at < close));
  for (const at of inner) draft.erase(at, at + 1);
  return inner.length === strays.length;
}
