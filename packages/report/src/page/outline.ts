// What a report is made of. All text is plain, and is escaped by whoever shows it.
import type { Cell } from "#text";
import type { Section } from "../section.js";

export interface Picture {
  /** Its file's name, without `.svg`. */
  readonly name: string;
  readonly svg: string;
  /** What it shows, and how to read it. */
  readonly caption?: string;
  /** The picture without a heading, for the page, where the caption takes its place. */
  readonly inPage?: string;
}

export interface Table {
  /** Its file's name, without `.csv`. */
  readonly name: string;
  readonly caption?: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** A heading over all columns but the first. */
  readonly over?: string;
  readonly notes?: readonly string[];
  /** The file's rows with their heading, where they hold more digits than the page. */
  readonly csv?: readonly (readonly Cell[])[];
  /** For a table of many small numbers: how dark each cell is, from 0 to 1. */
  readonly shades?: readonly (readonly number[])[];
}

/** A paragraph, or one of the others. Each table is also written as CSV, and each picture as SVG. */
export type Block =
  | string
  | { readonly table: Table }
  | { readonly picture: Picture }
  | { readonly heading: string }
  | { readonly list: readonly string[] }
  | { readonly code: string };

/** A numbered part of a report. One without blocks is left out. */
export interface Part {
  readonly title: string;
  readonly blocks: readonly Block[];
}

/** A report's own content. Its warnings and provenance are added in the same way for all. */
export interface Outline {
  /** Under the title: what the report is about. */
  readonly subject?: string;
  readonly verdict: readonly string[];
  /** The main picture, which takes the room that the first page leaves. */
  readonly picture: Picture;
  /** On the first page, below the picture. */
  readonly figures: readonly Block[];
  readonly parts: readonly Part[];
  /** How the numbers were made, at the end of the provenance. */
  readonly method?: readonly Block[];
  readonly appendices?: readonly Part[];
}

/** A picture that `draw` makes twice: under a title for its own file, and without one for the page. */
export function titledPicture(
  name: string,
  title: string,
  caption: string,
  draw: (title?: string) => string,
): Picture {
  return { name, svg: draw(title), caption, inPage: draw() };
}

/** A section of a summary as a part of a report. Its title is the program's own, and so may name a file. */
export function sectionPart({ title, table, paragraphs = [] }: Section): Part {
  const name = title.toLowerCase().replace(/[^a-z0-9]+/g, "-");
  return { title, blocks: table ? [{ table: { name, ...table, notes: paragraphs } }] : paragraphs };
}

/** A table of a report as a section of a summary. */
export function tableSection(
  title: string,
  { head, rows, over, notes }: Omit<Table, "name">,
  role?: Section["role"],
): Section {
  return { title, role, table: { head, rows, over }, paragraphs: notes };
}
