/** A part of a summary. All its text is plain, to be escaped by whoever shows it. */
export interface Section {
  readonly title: string;
  readonly paragraphs?: readonly string[];
  readonly table?: { readonly head: readonly string[]; readonly rows: readonly (readonly string[])[] };
}
