import { c } from './c.js';
import { cpp } from './cpp.js';
import { csharp } from './csharp.js';
import { go } from './go.js';
import { headerLanguage } from './header.js';
import { java } from './java.js';
import { javascript } from './javascript.js';
import { kotlin } from './kotlin.js';
import { lua } from './lua.js';
import { objc } from './objc.js';
import { php } from './php.js';
import { python } from './python.js';
import { ruby } from './ruby.js';
import { rust } from './rust.js';
import { svelte } from './svelte.js';
import { swift } from './swift.js';
import { typescript } from './typescript.js';
import { vue } from './vue.js';
import { zig } from './zig.js';
import type { Grammar, Language } from './types.js';

export type { Grammar, Language } from './types.js';

export const LANGUAGES: readonly Language[] = [
  rust,
  typescript,
  javascript,
  python,
  go,
  java,
  c,
  cpp,
  swift,
  lua,
  objc,
  zig,
  csharp,
  kotlin,
  ruby,
  php,
  vue,
  svelte,
];

export const GRAMMARS: readonly Grammar[] = [...new Set(LANGUAGES.flatMap((language) => language.grammars))];

const BY_NAME = new Map(
  LANGUAGES.flatMap((language) =>
    [language.name, ...language.aliases].map((name) => [name.toLowerCase(), language] as const),
  ),
);
const BY_EXTENSION = new Map(
  LANGUAGES.flatMap((language) => language.extensions.map((extension) => [extension, language] as const)),
);

/** By name or alias, in any letter case. */
export function languageNamed(name: string): Language | undefined {
  return BY_NAME.get(name.toLowerCase());
}

/** By extension, in lower case and without the dot. */
export function languageOfExtension(extension: string): Language | undefined {
  return BY_EXTENSION.get(extension);
}

/** The language of a file whose extension suggests `name`. Only a `.h` is decided by its content. */
export function detectLanguage(name: string, path: string, text: string): string {
  return name === c.name && /\.h$/i.test(path) ? headerLanguage(text) : name;
}
