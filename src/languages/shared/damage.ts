import type { Node, Tree } from 'web-tree-sitter';

/** The ERROR and MISSING nodes, in source order. */
export function faultsIn(tree: Tree): Node[] {
  const faults: Node[] = [];
  const pending = [tree.rootNode];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.isError || node.isMissing) faults.push(node);
    for (const child of node.children.toReversed()) if (child?.hasError) pending.push(child);
  }
  return faults;
}

/** Opening less closing braces among a node's own tokens. */
function openBraces(node: Node): number {
  let open = 0;
  for (const child of node.children) open += child?.type === '{' ? 1 : child?.type === '}' ? -1 : 0;
  return open;
}

/**
 * How far syntax errors may have moved or hidden functions: the line breaks inside errors,
 * and the braces left without a partner. An error within one line, braces balanced, counts 0.
 */
export function damageOf(faults: readonly Node[]): number {
  let damage = 0;
  for (const fault of faults) {
    if (fault.isMissing) damage += fault.type === '}' ? 1 : 0;
    else damage += fault.endPosition.row - fault.startPosition.row + Math.abs(openBraces(fault));
  }
  return damage;
}
