import { languageNamed } from '../../languages/index.js';

/** The languages whose calls and imports are followed. The compiler holds the records to this list. */
export const LINKED_LANGUAGES = [
  'TypeScript',
  'JavaScript',
  'Vue',
  'Svelte',
  'Python',
  'Rust',
  'Go',
  'Java',
  'C',
  'C++',
] as const;

export type LinkedLanguage = (typeof LINKED_LANGUAGES)[number];

export interface Capabilities {
  /** `outline` and `query` work wherever there is a grammar. */
  outline: boolean;
  calls: boolean;
  imports: boolean;
}

export function capabilitiesOf(language: string): Capabilities {
  const name = languageNamed(language)?.name;
  const linked = LINKED_LANGUAGES.some((other) => other === name);
  return { outline: name !== undefined, calls: linked, imports: linked };
}
