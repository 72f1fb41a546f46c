import type { Node, Tree, TreeCursor } from 'web-tree-sitter';
import { field, parts } from '../../languages/shared/nodes.js';
import type { FunctionForm, Grammar, Span } from '../../languages/types.js';
import type { MeasuredFunction, Needs } from '../types.js';
import { Frame } from './frame.js';
import { type Kinds, kindsOf } from './kinds.js';
import { signatureOf } from './labels.js';
import { beyondLimit, MAX_NESTING } from './limits.js';
import { Namer } from './naming.js';

export interface FunctionNode {
  node: Node;
  /** One node for each parameter. */
  parameters: Node[];
  measured: MeasuredFunction;
}

export interface FindOptions {
  /** Default: every function, with no metric but `lines`. */
  needs?: Needs;
  /** Names the file in an error. */
  path?: string;
  /** The file's text, where the tree's may be blanked in places. */
  text?: string;
}

/** The functions of a tree in source order, outer before inner, named as `analyze` names them. */
export function functionNodes(tree: Tree, grammar: Grammar, options: FindOptions = {}): FunctionNode[] {
  const cursor = tree.walk();
  try {
    return new Walk(tree, cursor, grammar, options).run();
  } finally {
    cursor.delete();
  }
}

function spanOf({ startPosition, endPosition }: Node): Span {
  const line = startPosition.row + 1;
  // A node that ends with its line break does not reach into the next line.
  return { line, endLine: Math.max(line, endPosition.row + (endPosition.column === 0 ? 0 : 1)) };
}

class Walk {
  private readonly found: FunctionNode[] = [];
  private readonly kinds: Kinds;
  private readonly namer: Namer;
  private readonly longerThan: number;

  constructor(
    tree: Tree,
    private readonly cursor: TreeCursor,
    { syntax }: Grammar,
    private readonly options: FindOptions,
  ) {
    this.kinds = kindsOf(tree.language, syntax);
    this.namer = new Namer(syntax);
    this.longerThan = options.needs?.longerThan ?? 0;
  }

  run(): FunctionNode[] {
    const { cursor, kinds } = this;
    let frame = new Frame(kinds.of(cursor.nodeTypeId), undefined).locate(cursor);
    for (;;) {
      if (this.enter(frame) && cursor.gotoFirstChild()) {
        frame = new Frame(kinds.of(cursor.nodeTypeId), frame);
        continue;
      }
      while (!cursor.gotoNextSibling()) {
        if (!frame.parent) return this.found;
        cursor.gotoParent();
        frame = frame.parent;
      }
      frame = new Frame(kinds.of(cursor.nodeTypeId), frame.parent);
    }
  }

  private enter(frame: Frame): boolean {
    const { cursor, longerThan } = this;
    if (frame.kind.atom) return false;
    if (frame.level > MAX_NESTING)
      throw beyondLimit(this.options.path ?? 'a file', 'it is nested too deeply');
    const form = frame.kind.forms.find((match) => frame.matches(match, cursor))?.value;
    if (form) return this.record(frame.locate(cursor), form);
    return longerThan === 0 || cursor.endPosition.row - cursor.startPosition.row >= longerThan;
  }

  private record(frame: Frame, form: FunctionForm): boolean {
    const { node } = frame;
    const { line, endLine } = form.span?.(frame, spanOf(node)) ?? spanOf(node);
    const lines = endLine - line + 1;
    const name = this.namer.name(frame, form);
    if (lines <= this.longerThan) return false;
    const parameters = form.parameters?.(frame) ?? parts(field(node, 'parameters'));
    this.found.push({
      node,
      parameters,
      measured: { ...name, line, endLine, lines, signature: signatureOf(parameters) },
    });
    return true;
  }
}
