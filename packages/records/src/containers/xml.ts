// The parts of a workbook are read piece by piece, because a full sheet is longer than the longest string.
import { SaxesParser } from "saxes";
import { asciiCompatible } from "./encoding.js";

/** An element. Its name is without a namespace prefix. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  text: string;
}

/** Small enough that a piece's elements are gone before they cost the garbage collector much. */
const PIECE_BYTES = 1 << 16;
/** Far more than a row of a sheet, or a list of styles, can hold. */
const MOST_DESCENDANTS = 500_000;

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** The elements called `name` in a part, each with all that it holds. Throws where the part is not XML. */
export function* elements(part: Uint8Array, name: string): Generator<XmlElement> {
  if (part.length === 0) return;
  const parser = new SaxesParser({ xmlns: false, position: false });
  const open: XmlElement[] = [];
  const complete: XmlElement[] = [];
  let descendants = 0;
  parser.on("opentag", (tag) => {
    if (open.length === 0 && localName(tag.name) !== name) return;
    descendants = open.length === 0 ? 0 : descendants + 1;
    if (descendants > MOST_DESCENDANTS) throw new SyntaxError(`An element <${name}> is too long.`);
    const element = { name: localName(tag.name), attributes: tag.attributes, children: [], text: "" };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => {
    const element = open.pop();
    if (element && open.length === 0) complete.push(element);
  });
  const addText = (text: string): void => {
    if (open.length > 0) open[open.length - 1].text += text;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  const bytes = asciiCompatible(part);
  const decoder = new TextDecoder();
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    parser.write(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true }));
    yield* complete.splice(0);
  }
  parser.close();
}

export function children(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

export function attribute(element: XmlElement | undefined, name: string): string | undefined {
  const attributes = element?.attributes ?? {};
  if (name in attributes) return attributes[name];
  for (const key in attributes) if (localName(key) === name) return attributes[key];
  return undefined;
}

/** The runs of a formatted string joined, without its phonetic guides. */
export function richText(element: XmlElement): string {
  const runs = (part: XmlElement): string =>
    part.name === "t" ? part.text : part.name === "rPh" ? "" : part.children.map(runs).join("");
  return runs(element).replace(/_x000[9AD]_/g, " ");
}
