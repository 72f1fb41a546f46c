import { parse, TomlError } from 'smol-toml';
import { CodesizeError } from './errors.js';

export function parseToml(text: string, file: string, remedy: string): Record<string, unknown> {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split('\n')[0]!.replace('Invalid TOML document: ', '');
    const hint = quotingHint(text.split('\n')[error.line - 1] ?? '');
    throw new CodesizeError(`${file}:${error.line}: invalid TOML: ${cause}${hint}`, remedy);
  }
}

/** For a line such as `[limits.C++]` or `h++ = "C++"`, whose key TOML takes only in quotes. */
function quotingHint(line: string): string {
  const [, open = '', key = '', close = ''] = /^\s*(\[?)(\w[\w.+#-]*)(\]| ?=)/.exec(line) ?? [];
  return /[+#]/.test(key) ? `; quote the name: ${open}${key.split('.').map(tomlKey).join('.')}${close}` : '';
}

export function tomlString(text: string): string {
  return JSON.stringify(text.replace(/\p{Surrogate}/gu, '\uFFFD')).replaceAll('\x7f', '\\u007f');
}

export function tomlKey(key: string): string {
  return /^[\w-]+$/.test(key) ? key : tomlString(key);
}

export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}
