import type { Writable } from 'node:stream';
import { COLOURED, PLAIN, type Paint } from '../report/paint.js';
import { figure, printable } from '../report/words.js';
import type { Observer } from '../support/observer.js';
import { isTerminal, wantsColour } from './colour.js';

const QUIET_START_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;

export function paintFor(stream: Writable): Paint {
  return wantsColour(stream) ? COLOURED : PLAIN;
}

/** Warnings, and on a terminal a progress bar for work that turns out to be long. */
export class TerminalObserver implements Observer {
  private nextDraw = Date.now() + QUIET_START_MS;
  private drawn = false;
  private readonly warned = new Set<string>();

  constructor(private readonly stream: Writable) {}

  warn(message: string): void {
    if (this.warned.has(message)) return;
    this.warned.add(message);
    this.clear();
    this.stream.write(`${paintFor(this.stream)('yellow', 'warning:')} ${printable(message)}\n`);
  }

  progress(label: string, done: number, total: number): void {
    if (done >= total) return this.clear();
    if (!isTerminal(this.stream) || Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MS;
    this.drawn = true;
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '-');
    this.stream.write(`\r\x1b[K${label} [${bar}] ${figure(done)}/${figure(total)}`);
  }

  clear(): void {
    if (this.drawn) this.stream.write('\r\x1b[K');
    this.drawn = false;
  }
}
