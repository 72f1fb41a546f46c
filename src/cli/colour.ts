import type { Writable } from 'node:stream';

export function isTerminal(stream: Writable): boolean {
  return (stream as { isTTY?: boolean }).isTTY === true && process.env.TERM !== 'dumb';
}

export function wantsColour(stream: Writable): boolean {
  return isTerminal(stream) && !process.env.NO_COLOR;
}
