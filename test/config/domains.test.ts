import { expect, test } from 'vitest';
import { projectConfig } from '../../src/config/config.js';
import { domainFilter, domainResolver } from '../../src/config/domains.js';

const config = projectConfig(`
[[domain]]
name = "billing"
paths = ["src/billing/**"]
[[domain]]
name = "core"
paths = ["src/"]
`);
const PATHS = ['src/billing/a.ts', 'src/b.ts', 'test/c.ts'];

test('a path belongs to the first domain that covers it', () => {
  expect(PATHS.map(domainResolver(config))).toEqual(['billing', 'core', undefined]);
});

test('a filter keeps the named domains, or everything when none is named', () => {
  expect(PATHS.filter(domainFilter(config, 'core'))).toEqual(['src/b.ts']);
  expect(PATHS.filter(domainFilter(config, ['core', 'billing']))).toEqual(PATHS.slice(0, 2));
  expect(PATHS.filter(domainFilter(config))).toEqual(PATHS);
});

test('an unknown domain is an error that names the nearest', () => {
  expect(() => domainFilter(config, 'biling')).toThrow('did you mean "billing"?');
  expect(() => domainFilter(projectConfig(undefined), 'core')).toThrow('this project has none');
});
