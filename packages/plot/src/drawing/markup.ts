import { escapeText } from "#text";

/** Attributes of an element; undefined ones are left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** A position to a tenth of a pixel, which is finer than any screen or printer shows. */
export function roundPixel(value: number): number {
  return Math.round(value * 10) / 10;
}

/** One element. Attribute values are escaped; `content` is markup already. */
export function element(name: string, attributes: Attributes, content = ""): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${typeof value === "number" ? value : escapeText(value)}"`;
  }
  return content ? `<${tag}>${content}</${name}>` : `<${tag}/>`;
}

/** The tooltip and accessible name of the element that holds it. */
export function tooltip(text: string | undefined): string {
  return text ? element("title", {}, escapeText(text)) : "";
}
