/** A part of a summary. All its text is plain, to be escaped by whoever shows it. */
export interface Section {
  readonly title: string;
  /** What it is, for a front end that lays sections out. Titles may be reworded; these stay. */
  readonly role?:
    | "alarm"
    | "verdict"
    | "source"
    | "values"
    | "design-grid"
    | "load-cases"
    | "severe-seas"
    | "groups"
    | "contours"
    | "certificate"
    | "conditions"
    | "companions"
    | "check";
  readonly paragraphs?: readonly string[];
  readonly table?: {
    readonly head: readonly string[];
    readonly rows: readonly (readonly string[])[];
    /** What the headings of all columns but the first are values of, such as `Tz (s)`. */
    readonly over?: string;
  };
}
