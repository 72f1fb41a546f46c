import type { LinkedLanguage } from '../capabilities.js';
import { c, cpp } from './c-family.js';
import { ecmascript } from './ecmascript/index.js';
import { go } from './go.js';
import { java } from './java.js';
import { csharp, kotlin, objc, php, ruby, swift, zig } from './outline-only.js';
import { python } from './python.js';
import { rust } from './rust/index.js';
import type { Navigation, Shapes } from './types.js';

const LINKED = new Map(
  Object.entries({
    TypeScript: ecmascript,
    JavaScript: ecmascript,
    Vue: ecmascript,
    Svelte: ecmascript,
    Python: python,
    Rust: rust,
    Go: go,
    Java: java,
    C: c,
    'C++': cpp,
  } satisfies Record<LinkedLanguage, Navigation>),
);

const OUTLINED = new Map(
  Object.entries({ Swift: swift, ObjC: objc, Zig: zig, 'C#': csharp, Kotlin: kotlin, Ruby: ruby, PHP: php }),
);

export function navigationOf(language: string): Navigation | undefined {
  return LINKED.get(language);
}

/** A language without classes needs no record: its outline is its functions. */
export function shapesOf(language: string): Shapes {
  return LINKED.get(language) ?? OUTLINED.get(language) ?? { types: {} };
}
