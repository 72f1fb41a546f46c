import { restOfBlock, type Settlement } from './access.js';
import { holds, lineage, type Element, type Extent } from './syntax.js';
import type { Variable } from './variables.js';

/** Where a variable is certain to have been written. */
export class Settled {
  private readonly settlements: Settlement[];

  constructor({ uses }: Variable) {
    this.settlements = uses.flatMap(({ settles }) => settles ?? []);
    const around = uses.filter(({ writes }) => writes).flatMap(({ element }) => lineage(element));
    const choices = [...new Set(around.filter(({ roles }) => roles.has('choice')))];
    // Inner choices first: what they settle counts for the branch that holds them.
    for (const choice of choices.sort((left, right) => right.start - left.start)) {
      const rest = this.writesInEveryBranch(choice) ? restOfBlock(choice) : undefined;
      if (rest) this.settlements.push(rest);
    }
  }

  /** Whether every way from offset `from` to offset `to` writes the variable. */
  between(from: number, to: number): boolean {
    return this.settlements.some(
      ({ origin, start, block }) => from <= origin && start <= to && to < block.end,
    );
  }

  /** Whether every way through a sequence of statements writes it. */
  throughout(statements: Extent): boolean {
    return this.settlements.some(
      ({ origin, start, block }) =>
        holds(statements, { start: origin, end: start }) && holds(block, statements),
    );
  }

  /** Whether each round of the loop with this body writes it before offset `to`. */
  eachRound(body: Extent, to: number): boolean {
    return this.settlements.some(({ start, block }) => holds(body, block) && start <= to && to < block.end);
  }

  private writesInEveryBranch(choice: Element): boolean {
    if (!choice.children.some(({ roles }) => roles.has('fallback'))) return false;
    return choice.children.every((child) => {
      // A `finally` follows whichever branch ran, and so does the `else` of a `try`.
      const follows =
        child.type === 'finally_clause' || (choice.roles.has('try') && child.type === 'else_clause');
      const branch = [child, ...child.children].find(
        ({ roles }) => roles.has('block') || roles.has('choice'),
      );
      if (follows || !branch)
        return follows || !(child.field === 'consequence' || child.type === 'else_clause');
      if (branch.roles.has('choice')) return this.writesInEveryBranch(branch);
      return leaves(branch) || this.throughout(branch);
    });
  }
}

function leaves(block: Element): boolean {
  const last = block.children.findLast(({ node }) => node.isNamed);
  return last !== undefined && (last.roles.has('throw') || last.roles.has('return'));
}
