/** Statements `from` up to `to` of the endless body that `topic` names. Topics share no line. */
export function statements(topic: string, from: number, to: number) {
  return Array.from({ length: to - from }, (_, index) => `  total += ${topic}Step(input, ${from + index});`);
}

export function wrap(name: string, body: string[]) {
  return [`function ${name}(input) {`, ...body, '}', ''].join('\n');
}

/** A JavaScript or TypeScript function of exactly `lines` lines. */
export function fn(name: string, lines: number, topic = name) {
  return wrap(name, statements(topic, 0, lines - 2));
}
