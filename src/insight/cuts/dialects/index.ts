import type { Dialect } from '../dialect.js';
import { cFamily, csharp, java } from './c-family.js';
import { ecmascript } from './ecmascript.js';
import { kotlin, swift } from './mobile.js';
import { python } from './python.js';
import { lua, php, ruby } from './scripting.js';
import { go, rust, zig } from './systems.js';

/** By the name of the grammar. */
export const DIALECTS: Readonly<Record<string, Dialect>> = {
  javascript: ecmascript,
  typescript: ecmascript,
  tsx: ecmascript,
  c: cFamily,
  cpp: cFamily,
  objc: cFamily,
  c_sharp: csharp,
  go,
  java,
  kotlin,
  lua,
  php,
  python,
  ruby,
  rust,
  swift,
  zig,
};
