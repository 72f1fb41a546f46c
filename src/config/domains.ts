import { CodesizeError } from '../support/errors.js';
import { pathMatcher } from '../support/glob.js';
import { nearest } from '../support/suggest.js';
import { CONFIG_PATH, type Config } from './config.js';

type Domains = Pick<Config, 'domains'>;

/** The domain of a path: the first `[[domain]]` that covers it. */
export function domainResolver({ domains }: Domains): (path: string) => string | undefined {
  const matchers = domains.map(({ name, paths }) => ({ name, covers: pathMatcher(paths) }));
  return (path) => matchers.find(({ covers }) => covers(path))?.name;
}

/** Tests whether a path lies in one of the domains given to `--domain`. With none given, every path does. */
export function domainFilter(
  config: Domains,
  wanted: string | readonly string[] = [],
): (path: string) => boolean {
  const names = new Set([wanted].flat().map((typed) => knownDomain(config, typed)));
  if (names.size === 0) return () => true;
  const domainOf = domainResolver(config);
  return (path) => {
    const domain = domainOf(path);
    return domain !== undefined && names.has(domain);
  };
}

function knownDomain({ domains }: Domains, typed: string): string {
  const names = [...new Set(domains.map(({ name }) => name))];
  const found = names.find((name) => name.normalize('NFC') === typed.normalize('NFC'));
  if (found !== undefined) return found;
  if (names.length === 0) {
    const remedy = `Add a [[domain]] table with a name and paths to ${CONFIG_PATH}.`;
    throw new CodesizeError(`"${typed}" is not a domain; this project has none`, remedy);
  }
  throw new CodesizeError(
    `"${typed}" is not a domain; did you mean "${nearest(typed, names)}"?`,
    `The domains are the [[domain]] tables of ${CONFIG_PATH}.`,
  );
}
