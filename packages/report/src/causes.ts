import { setting } from "#base";
import { NOT_FOR_DESIGN } from "#text";

/** One thing that is amiss, in a short line that ends with what to do. */
export interface Cause {
  readonly line: string;
  /** The warnings that it stands for, in full. */
  readonly warnings: readonly string[];
  /** Whether it leaves the design values as they are. */
  readonly isRemark: boolean;
}

/** The warnings about suspect rows that were kept. They are one cause, since they have one remedy. */
const OF_SUSPECTS = [
  "suspects-decide",
  "lone-spike",
  "noise-burst",
  "raised-level",
  "repeated-value",
  "copied-rows",
  "impossibly-steep",
  "calm-sea-period",
  "suspects-harmless",
];
/** The most serious first. Any other code stands where `*` does. */
const ORDER = [
  ["not-for-design"],
  ["suspects-decide"],
  ["coarse-interval", "clipped-values", "gaps-in-storms", "rounded-storms", "rao-coverage", "unknown-unit"],
  ["contour-crossed", "storms-without-partner", "stations-differ"],
  ["*"],
  ["long-extrapolation", "largest-height-capped", "unusual-companion"],
];
/** These leave the design values as they are, and come last. */
const REMARKS = [
  "changing-interval",
  "confidence-unused",
  "few-resamples",
  "period-outside",
  "suspects-harmless",
  "tolerance-not-met",
  "weight-sum",
  "wind-outside",
  "zero-response",
];
/** A doubt about some groups alone, which their table also names. */
const IN_GROUP = "in-group-";
/** In characters: a warning that is no longer is its own line. */
const SHORT = 150;
/** A line names this many kinds of suspect rows. Of other warnings with one code, it gives the first. */
const MOST_KINDS = 3;
/** Warnings with this code quote others, of many causes. */
const QUOTED = "doubtful-fit";

function sentencesOf(message: string): string[] {
  // A few words at the start, such as the names of some groups, belong to what follows.
  return message.split(/(?<=.{24}\.) (?=[A-Z\d"`])/);
}

/** A warning's first sentence, with only the first item of a list of dates. */
function findingOf(message: string): string {
  return sentencesOf(message)[0].replace(/^(.*?: [^;]*?\d{4}-\d\d-\d\d[^;,]*)[;,] .*$/, "$1, and others.");
}

/** Its last sentence, after any that says which way the result may be wrong. */
function remedyOf(message: string): string[] {
  const rest = sentencesOf(message).slice(1);
  return rest.filter(
    (sentence, i) => i === rest.length - 1 || /\btoo (low|small|high)\b|% (low|high)/.test(sentence),
  );
}

function lineOf(codes: readonly string[], messages: readonly string[]): string {
  if (messages.length === 1 && messages[0].length <= SHORT) return messages[0];
  const most = OF_SUSPECTS.includes(codes[0]) ? MOST_KINDS : 1;
  const shown = (found: readonly string[]): string[] => [
    ...found.slice(0, most).map(findingOf),
    ...(found.length > most ? [`(And ${found.length - most} more like it.)`] : []),
  ];
  // The summary's first line has the values.
  if (codes[0] === "suspects-decide")
    return [
      "Suspect rows decide the answer.",
      ...shown(messages.slice(1)),
      `Look at them, and leave faults out with ${setting("screen", "drop")}.`,
    ].join(" ");
  const isHarmless = codes.at(-1) === "suspects-harmless";
  return [
    ...shown(isHarmless ? messages.slice(0, -1) : messages),
    ...(isHarmless ? messages.slice(-1) : remedyOf(messages[0])),
  ].join(" ");
}

function rankOf(codes: readonly string[]): number {
  if (codes.some((code) => REMARKS.includes(code) || code.startsWith(IN_GROUP))) return ORDER.length;
  const rank = ORDER.findIndex((tier) => tier.includes(codes[0]));
  return rank < 0 ? ORDER.findIndex(([code]) => code === "*") : rank;
}

/** Warnings gathered by their cause, the most serious first. `codes` has one for each warning, where they are known. */
export function causesOf(warnings: readonly string[], codes: readonly string[] = []): Cause[] {
  const codeOf = (i: number): string => (codes.length === warnings.length ? codes[i] : `unknown ${i}`);
  // A verdict that only repeats another warning's finding goes before that one.
  const explained = (i: number): number => {
    const reason = warnings[i].slice(`${NOT_FOR_DESIGN}: `.length, -1).toLowerCase();
    return codeOf(i) === "not-for-design"
      ? warnings.findIndex((other, k) => k !== i && other.toLowerCase().startsWith(reason))
      : -1;
  };
  const unfit = new Map(warnings.map((_, i) => [explained(i), i]));
  const gathered = new Map<string, number[]>();
  for (const i of warnings.keys()) {
    const key = OF_SUSPECTS.includes(codeOf(i)) ? "suspects" : codeOf(i) === QUOTED ? warnings[i] : codeOf(i);
    if (explained(i) < 0) gathered.set(key, [...(gathered.get(key) ?? []), i]);
  }
  return [...gathered.values()]
    .map((members) => {
      const own = members.sort((a, b) => OF_SUSPECTS.indexOf(codeOf(a)) - OF_SUSPECTS.indexOf(codeOf(b)));
      const verdicts = own.flatMap((i) => unfit.get(i) ?? []);
      const [ownCodes, messages] = [own.map(codeOf), own.map((i) => warnings[i])];
      const line = `${verdicts.length > 0 ? `${NOT_FOR_DESIGN}. ` : ""}${lineOf(ownCodes, messages)}`;
      const rank = verdicts.length > 0 ? 0 : rankOf(ownCodes);
      return { rank, line, warnings: [...verdicts.map((i) => warnings[i]), ...messages] };
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ rank, ...cause }) => ({ ...cause, isRemark: rank === ORDER.length }));
}

/** The lines of the causes that may change the answer. */
export function weightyLines(causes: readonly Cause[]): string[] {
  return causes.flatMap(({ line, isRemark }) => (isRemark ? [] : [line]));
}
