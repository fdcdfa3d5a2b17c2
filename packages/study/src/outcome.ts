import type { Scene } from "@envcontour/plot";

/** A part of a summary. All its text is plain, to be escaped by whoever shows it. */
export interface Section {
  readonly title: string;
  readonly paragraphs?: readonly string[];
  readonly table?: { readonly head: readonly string[]; readonly rows: readonly (readonly string[])[] };
}

/** A file to save. `name` is safe on every file system, and holds none of the user's text. */
export interface OutputFile {
  readonly name: string;
  readonly content: string;
}

/** What a run gives: data for programs, a summary for people, and files made on demand. */
export interface Outcome<Data> {
  readonly data: Data;
  readonly title: string;
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
  /** The main picture's content, where there are contours to show. */
  readonly scene?: Scene;
  /** The pictures, tables and `report.html`, and last the data as JSON. */
  files(): OutputFile[];
}
