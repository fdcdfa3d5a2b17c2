import type { Quantity } from "./units.js";
import { BOTH_PARTS, PARTS, QUALIFIER, SIGNED, UNSURE, VAGUE, VOCABULARY } from "./vocabulary.js";
import { plainWords } from "./words.js";

/** What a variable is, whatever a provider calls it. */
export type Meaning = NonNullable<(typeof VOCABULARY)[number][1]>;

/** All that a name tells. */
export interface NameReading {
  readonly meaning: Meaning | undefined;
  /** What it measures, whatever words may make it a signed variable. */
  readonly measures: Quantity | undefined;
  /** As `measures`, but only where the variable surely is that quantity, and so never negative. */
  readonly quantity: Quantity | undefined;
  /** Whether the meaning is only the likeliest, as Hs is for `wave height`. */
  readonly isVague: boolean;
  /** The part of the sea that it is of, such as `swell`; empty for the total sea. */
  readonly part: string;
  /** That part, and the other words that set it apart from the plain variable, in a fixed order. */
  readonly qualifiers: string;
}

/** The same few names are asked about again and again. A file has at most 2,000. */
const MOST_KEPT = 5000;
/** No name is longer, and patterns take long over whole lines of text. */
const LONGEST_NAME = 300;
const kept = new Map<string, NameReading>();

function partsIn(name: string, words: string): string[] {
  // NDBC's SwH is the swell's height, where ERA5's swh is the significant one. MIKE ends a part's name in S or W.
  if (name === "SwH" || /Wave .*, S$/.test(name)) return ["swell"];
  if (/Wave .*, W$/.test(name)) return ["windsea"];
  const rest = words.replace(BOTH_PARTS, "");
  return PARTS.flatMap(([part, pattern]) => (pattern.test(rest) ? [part] : []));
}

/**
 * What a variable's name tells of it.
 *
 * @example
 * readName("VHM0_SW1"); // { meaning: "hs", quantity: "height", part: "swell", … }
 */
export function readName(name: string): NameReading {
  const known = kept.get(name);
  if (known) return known;
  const words = plainWords(name.slice(0, LONGEST_NAME));
  const [measures, meaning, ...patterns] =
    VOCABULARY.find(([, , ...all]) => words !== "" && all.every((pattern) => pattern.test(words))) ?? [];
  const parts = partsIn(name, words);
  const reading = {
    meaning,
    measures,
    quantity: SIGNED.test(words) || UNSURE.test(words) ? undefined : measures,
    isVague: !meaning || patterns.some((pattern) => pattern === VAGUE),
    part: parts.join(" "),
    qualifiers: [...new Set([...(words.match(QUALIFIER) ?? []), ...parts])].sort().join(" "),
  };
  if (kept.size >= MOST_KEPT) kept.clear();
  kept.set(name, reading);
  return reading;
}

/**
 * The words that set a variable apart from the plain one of the total sea, in a fixed order.
 *
 * @example
 * qualifiersOf("log of swell Hs"); // "log swell"
 */
export function qualifiersOf(name: string): string {
  return readName(name).qualifiers;
}

/**
 * What a name stands for, the same for all its synonyms; undefined if it is not known.
 *
 * @example
 * meaningOf("VTM02"); // "tz"
 */
export function meaningOf(name: string): Meaning | undefined {
  return readName(name).meaning;
}
