/** A terminal's escape sequences (ECMA-48): those with parameters, such as colours, and strings, such as titles. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: They are what it finds.
const ESCAPE_SEQUENCE = /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b[()][0B]/g;
/** Controls, marks that reorder what is shown, and what XML forbids: half a surrogate pair and two non-characters. */
const UNPRINTABLE = /[\p{Cc}\u202a-\u202e\u2066-\u2069\p{Cs}\ufffe\uffff]/gu;

/**
 * A user's text on one line, with nothing that a terminal, a browser or an XML reader would act on. Column names are
 * read through this and every table, picture and page is written through it, so a name that we write is read back.
 */
export function plainText(text: string): string {
  return text
    .replace(ESCAPE_SEQUENCE, "")
    .replace(/[\t-\r]+/g, " ")
    .replace(UNPRINTABLE, "");
}

/** Text that is safe as content or as an attribute value, in XML and in HTML. */
export function escapeText(text: string): string {
  return plainText(String(text)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
