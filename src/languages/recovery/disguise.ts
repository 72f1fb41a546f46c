/** Yi syllables are letters to every grammar, and stand for the ASCII characters here. */
const FIRST = 0xa000;
const DISGUISED = /[\ua000-\ua07f]/g;

/** Any text as one identifier of the same length. Its line breaks move to the end. */
export function disguise(text: string): string {
  const line = text.replaceAll('\n', '');
  const letters = line.replace(/[^]/g, (character) => {
    const unit = character.charCodeAt(0);
    if (unit < 0x80) return String.fromCharCode(FIRST + unit);
    return /\p{L}/u.test(character) ? character : '_';
  });
  return letters.padEnd(text.length, '\n');
}

export function isDisguised(text: string): boolean {
  return text.search(DISGUISED) !== -1;
}

export function reveal(text: string): string {
  return text.replace(DISGUISED, (letter) => String.fromCharCode(letter.charCodeAt(0) - FIRST));
}
