import { ANALYZER } from '../../gate/upgrades.js';
import { GRAMMARS } from '../../languages/index.js';
import { VERSION } from '../../support/package-files.js';

/** Any release may measure or match a little differently, so what another one stored is never mixed in. */
export const ANALYZER_STAMP = [
  `codesize@${VERSION}`,
  `analyzer@${ANALYZER}`,
  ...GRAMMARS.map(({ name, version }) => `${name}@${version}`),
].join(' ');
