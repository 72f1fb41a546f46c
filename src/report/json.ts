import { printable } from './words.js';

export function formatJson(result: object): string {
  // JSON.stringify leaves some characters raw that a terminal obeys. Their escapes parse to the same text.
  return `${JSON.stringify({ version: 1, ...result }, null, 2).replace(/[^\n -~]+/g, printable)}\n`;
}
