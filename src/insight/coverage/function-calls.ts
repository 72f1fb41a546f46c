/** A function, with whatever is known that tells it from others that start on its line. */
export interface Callee {
  line: number;
  name?: string;
  bareName?: string;
  /** Its index among those functions, and their number. */
  seat?: [index: number, count: number];
}

/** Which functions of a file one report saw called. */
export class FunctionCalls {
  /** By the line on which a function starts, then by the report's name for it. */
  private readonly lines = new Map<number, Map<string, boolean>>();
  private readonly orders = new Map<number, boolean[]>();

  mark(line: number, name: string, called: boolean): void {
    const named = this.lines.get(line) ?? new Map<string, boolean>();
    this.lines.set(line, named.set(name, called || named.get(name) === true));
  }

  /** Undefined where the report does not say, or it cannot be told which function it means. */
  wasCalled({ line, name = '', bareName = '', seat }: Callee): boolean | undefined {
    const named = this.lines.get(line);
    if (!named) return undefined;
    if (!this.orders.has(line)) this.orders.set(line, [...named.values()]);
    const order = this.orders.get(line)!;
    // Reports make names up, as Istanbul does for every arrow function, but keep the order of the source.
    const byPlace = seat?.[1] === order.length ? order[seat[0]] : undefined;
    const byName = named.get(name) ?? named.get(bareName);
    return byName ?? byPlace ?? (order.includes(!order[0]) ? undefined : order[0]);
  }
}
