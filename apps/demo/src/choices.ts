import { type ControlName, derivedControls } from "./declared.js";

/** The first view. Every choice is the text of the control with that name, and stands so in the address. */
export const DEFAULT_CHOICES = {
  source: "preset",
  task: "contours",
  /** Set while the record is the made-up one, which a link can then bring back. */
  madeUp: "",
  preset: "huseby-2015",
  /** Changed parameters of the preset, as `0.scale:2.5,1.mu.a:1.1`. */
  edits: "",
  example: "5.3",
  sketch: "",
  /** Positions from 1, in the order of the variables. */
  columns: "",
  structure: "omae-hs-tz",
  years: "10",
  duration: "3",
  /** Apart from `duration`, so that a preset's 3 h is never applied to an hourly record. */
  fileDuration: "",
  /** Of the contour to audit. One of our own results brings it along. */
  contourYears: "",
  contourColumns: "",
  allow: "",
  folds: "",
  /** The methods drawn beside the minimal contour. */
  methods: "iform",
  ...(Object.fromEntries(derivedControls().map(({ control, initial }) => [control, initial])) as Record<
    ControlName,
    string
  >),
  title: "",
  site: "",
  project: "",
  author: "",
  threads: "",
  solver: "highs",
};

export type Choices = Readonly<typeof DEFAULT_CHOICES>;

/** The choices that describe one file, and do not carry over to the next. */
export const FILE_CHOICES: Partial<Choices> = {
  columns: "",
  ...Object.fromEntries(
    derivedControls()
      .filter(({ stage }) => stage === "reading")
      .map(({ control, initial }) => [control, initial]),
  ),
  fileDuration: "",
  windHeight: "",
  trend: "",
  referenceYear: "",
  madeUp: "",
};

const NAMES = Object.keys(DEFAULT_CHOICES) as (keyof Choices)[];

export function choicesFromHash(hash: string): Choices {
  const given = new URLSearchParams(hash.replace(/^#/, ""));
  return Object.fromEntries(NAMES.map((name) => [name, given.get(name) ?? DEFAULT_CHOICES[name]])) as Choices;
}

/** The choices that differ from the first view. They go after the `#`, which a browser never sends. */
export function hashOf(choices: Choices): string {
  const changed = NAMES.filter((name) => choices[name] !== DEFAULT_CHOICES[name]);
  const query = String(new URLSearchParams(changed.map((name) => [name, choices[name]])));
  return query && `#${query.replaceAll("%2C", ",").replaceAll("%3A", ":")}`;
}

export function listOf(text: string): string[] {
  return text.trim() === "" ? [] : text.split(",").map((part) => part.trim());
}
