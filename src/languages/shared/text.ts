/** Spaces in place of the text, with its line breaks where they were. */
export function blank(text: string): string {
  return text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));
}
