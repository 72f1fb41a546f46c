import { expect, test } from 'vitest';
import { fn } from '../support/code.js';
import { folder, repository } from '../support/project.js';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const crlf = (text: string) => text.replaceAll('\n', '\r\n');

const FORMS: Record<string, (text: string) => string | Buffer> = {
  bom: (text) => `\ufeff${text}`,
  crlf,
  cr: (text) => text.replaceAll('\n', '\r'),
  unterminated: (text) => text.trimEnd(),
  latin1: (text) => Buffer.from(text, 'latin1'),
  utf16le: (text) => utf16(`\ufeff${crlf(text)}`),
  utf16be: (text) => utf16(`\ufeff${text}`).swap16(),
  utf16unmarked: utf16,
};

const SAMPLES = {
  ts: '// Größe\nfunction café(a) {\n\n  if (a) return `é\n`;\n}\n',
  py: '# Größe\ndef café(a):\n\n    if a:\n        return "é" \\\n            "b"\n',
  c: '#define A \\\n  1\nint size(int a) {\n  // é\n  return a ? A : 0;\n}\n',
  vue: '<template>é</template>\n<script>\nfunction café() {\n  return 1;\n}\n</script>\n',
};

test('a source file measures the same however it was saved and named', () => {
  const project = repository();
  for (const [extension, text] of Object.entries(SAMPLES)) {
    project.write({ [`clean.${extension}`]: text, [`UPPER.${extension.toUpperCase()}`]: text });
    project.write({ [`größe 大.${extension}`.normalize('NFD')]: text });
    for (const [form, save] of Object.entries(FORMS)) project.write({ [`${form}.${extension}`]: save(text) });
  }
  const { functions } = project.json(['functions']);
  const found = Object.fromEntries(functions.map(({ path, ...measured }) => [path, measured]));
  const expected = Object.keys(SAMPLES).flatMap((extension) => {
    const others = ['clean', 'größe 大', ...Object.keys(FORMS)].map((name) => `${name}.${extension}`);
    return [`UPPER.${extension.toUpperCase()}`, ...others].map((path) => [path, found[`clean.${extension}`]]);
  });
  expect(found['clean.ts']).toMatchObject({ name: 'café', line: 2, endLine: 6, cyclomatic: 2 });
  expect(found).toStrictEqual(Object.fromEntries(expected));
});

test('a file has the same number of lines however it was saved, and a binary one has none', () => {
  const project = folder({ 'video.ts': Buffer.alloc(4000, '\x47\x00\x01\n\x00') });
  const text = '// é\n'.repeat(301);
  for (const [form, save] of Object.entries(FORMS)) project.write({ [`${form}.ts`]: save(text) });
  const rows = project.json(['scan']).violations.map(({ path, lines }) => `${path} ${lines}`);
  expect(rows).toEqual(
    Object.keys(FORMS)
      .sort()
      .map((form) => `${form}.ts 301`),
  );
});

test.each(['bom', 'cr', 'latin1', 'utf16le'])('a config and an ignore file saved as %s apply', (form) => {
  const project = folder({
    'kept.js': fn('kept', 11),
    'généré.js': fn('excluded', 11),
    'ignoré.js': fn('ignored', 11),
    '.ignore': FORMS[form]!('ignoré.js\nother\n'),
    '.codesize/config.toml': FORMS[form]!(
      '[scan]\nexclude = ["généré.js"]\n[limits.default]\nfunction = 10\n',
    ),
  });
  expect(project.json(['scan']).violations.map(({ name }) => name)).toEqual(['kept']);
});
