// Just enough XML for the parts of a workbook, whose elements do not nest in their own kind. Parts are
// read piece by piece, because a full sheet is longer than the longest string. No entity is ever declared.
import { asciiCompatible, PIECE_BYTES } from "./encoding.js";

/** An element's attributes and its content, both as written. */
export interface XmlElement {
  readonly tag: string;
  readonly body: string;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** Adds the complete elements called `name` to `found`, and returns where the rest of the text begins. */
function collect(text: string, name: string, found: XmlElement[]): number {
  const opening = new RegExp(`<((?:\\w+:)?${name})(\\s[^<>]*|/)?>`, "g");
  let end = 0;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const tag = match[2] ?? "";
    const close = tag.endsWith("/") ? opening.lastIndex : text.indexOf(`</${match[1]}>`, opening.lastIndex);
    if (close < 0) return match.index;
    found.push({ tag, body: text.slice(opening.lastIndex, close) });
    opening.lastIndex = close;
    end = close;
  }
  return Math.max(end, text.lastIndexOf("<"));
}

/** The elements called `name` in a piece of XML, with any namespace prefix. */
export function children(text: string, name: string): XmlElement[] {
  const found: XmlElement[] = [];
  if (text.includes(name)) collect(text, name, found);
  return found;
}

/** The elements called `name` in a whole part. */
export function* elements(part: Uint8Array, name: string): Generator<XmlElement> {
  const bytes = asciiCompatible(part);
  const decoder = new TextDecoder();
  let text = "";
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    text += decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true });
    const found: XmlElement[] = [];
    text = text.slice(collect(text, name, found));
    // No row or string of a workbook is as long as a piece.
    if (text.length > PIECE_BYTES) throw new SyntaxError(`An element <${name}> is too long.`);
    yield* found;
  }
  if (text.startsWith("<") && !text.startsWith("</") && !/^<[^<]*\/>\s*$/.test(text)) {
    throw new SyntaxError(`An element <${name}> is not closed.`);
  }
}

/** The value of an attribute, with any namespace prefix. */
export function attribute(tag: string, name: string): string | undefined {
  for (let at = tag.indexOf(`${name}=`); at > 0; at = tag.indexOf(`${name}=`, at + 1)) {
    if (tag[at - 1] > " " && tag[at - 1] !== ":") continue;
    const start = at + name.length + 2;
    return unescaped(tag.slice(start, tag.indexOf(tag[start - 1], start)));
  }
  return undefined;
}

/** The text of the elements called `name`, joined. */
export function textOf(body: string, name: string): string {
  return unescaped(children(body, name).reduce((text, child) => text + child.body, ""));
}

/** The runs of a formatted string joined, without its phonetic guides. */
export function richText(body: string): string {
  return textOf(body.split(/<(?:\w+:)?rPh\b/)[0], "t").replace(/_x000[9AD]_/g, " ");
}
