import { printable } from '../words.js';

/** Users' text, safe between the tags and within the attributes of HTML and XML. */
export function markupText(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
