/** Writes the API's types as one file that holds only what the exports use, so users need no other types. */
import { writeFileSync } from 'node:fs';
import { generateDtsBundle } from 'dts-bundle-generator';

const [declarations = ''] = generateDtsBundle(
  [{ filePath: 'src/index.ts', output: { noBanner: true, exportReferencedTypes: false } }],
  { preferredConfigPath: 'tsconfig.json' },
);
writeFileSync('dist/index.d.ts', declarations);
