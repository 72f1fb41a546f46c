import { nearest } from '../support/suggest.js';
import { DEFAULT_TABLE, LIMIT_KEYS, type LimitKey } from './limits.js';

/** What people write for a limit, where the spelling is no guide. */
const SYNONYMS: readonly [RegExp, LimitKey][] = [
  [/file/i, 'file'],
  [/^(?:max[-_]?)?(?:lines?|length|size|loc)$|func|method|^fn/i, 'function'],
  [/^(?:max[-_]?)?complexity$/i, 'cyclomatic'],
  [/nest/i, 'depth'],
  [/arg|param/i, 'params'],
];

function limitMeant(key: string): LimitKey | undefined {
  return LIMIT_KEYS.find((limit) => limit === key) ?? SYNONYMS.find(([pattern]) => pattern.test(key))?.[1];
}

/** Completes the sentence that starts with the key's name. */
export function unknownKey(key: string, known: readonly string[]): string {
  const meant = known.includes('function') ? limitMeant(key) : undefined;
  return `is not a known key; did you mean "${meant ?? nearest(key, known)}"?`;
}

/** The same, for a limit that stands outside any table of limits. `path` ends with its key. */
export function misplacedLimit(path: readonly unknown[], value: unknown): string | undefined {
  if (typeof value !== 'number' && value !== false) return undefined;
  const [table, key] = [path.slice(0, -1).join('.'), String(path.at(-1))];
  const limit = ['', 'limits', 'ratchet.target'].includes(table) ? limitMeant(key) : undefined;
  if (!limit) return undefined;
  const home = `[${table || 'limits'}.${DEFAULT_TABLE}]`;
  return `is in the wrong place; write \`${limit} = ${value}\` under ${home}, or under a language's table`;
}
