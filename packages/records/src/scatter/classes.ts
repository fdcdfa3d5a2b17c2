/** What a label says of its class: one or both limits, or a lone number. */
export interface ClassLabel {
  readonly lower?: number;
  readonly upper?: number;
  readonly value?: number;
  readonly unit?: string;
}

/** The classes along one side of a table, in the table's order. */
export interface Classes {
  readonly lower: number[];
  readonly upper: number[];
  /** The unit that the labels carry, if any. */
  readonly unit: string;
  /** The class that has no upper limit, or -1. */
  readonly open: number;
  /** How lone numbers were taken, and whether they could as well be something else. */
  readonly taken?: { readonly as: "centres" | "lower limits" | "upper limits"; readonly isGuess: boolean };
}

const LONGEST_LABEL = 40;
/** Classes written as 0-0.49 and 0.5-0.99, or 0-0.4 and 0.5-0.9, leave a gap of up to this share of their width. */
const WRITTEN_GAP = 0.26;
/** The ways to write a class, once its numbers are # and its name, unit and spaces are gone. */
const FORMS = {
  range: /^(?:[>≥]?=?#(?:[-–—−~_…]|\.\.+|to|à|bis)[<≤]?=?#|#[<≤]=?[<≤]=?#|[[(\]]#[-–,;]#[[)\]])$/,
  below: /^(?:[<≤]=?|under|below|upto|lessthan)#$/,
  above:
    /^(?:(?:[>≥]=?|over|above|morethan)#|#(?:[-+–<≤]|and(?:over|above|up)|ormore)|[[(]?#[-,;](?:inf|∞)[)\]]?)$/,
};
const UNIT = /(?<=[\d)\]+])\s*(m\/s|cm|m|ft|sec|s|kn|kts?)\b/g;
const NAME = /(?<=^|[<≤=])\s*[a-z]\w*\s*(?=[<>≤≥])/g;

/** What a cell says as the label of a class; undefined if it is none. */
export function classLabel(cell: string): ClassLabel | undefined {
  if (cell.length > LONGEST_LABEL || !/\d/.test(cell)) return undefined;
  const text = cell.normalize("NFKC").toLowerCase().replace(/^'/, "").trim();
  const [unit] = [...text.matchAll(UNIT)].map((found) => found[1]);
  // In [0,1) and [0.5,1.0), the comma parts the limits.
  const partsByComma = /^[[(\]]/.test(text) && !/[-–;]|, /.test(text);
  const numbers: number[] = [];
  const form = text
    .replace(UNIT, "")
    .replace(NAME, "")
    .replace(partsByComma ? /\d*\.?\d+/g : /\d+(?:[.,]\d+)?(?:e[-+]\d\d)?|(?<!\.)\.\d+/g, (number) => {
      numbers.push(Number(number.replace(",", ".")));
      return "#";
    })
    .replace(/\s+/g, "");
  const [first, second] = numbers;
  if (FORMS.range.test(form)) return first < second ? { lower: first, upper: second, unit } : undefined;
  if (FORMS.below.test(form)) return { upper: first, unit };
  if (FORMS.above.test(form)) return { lower: first, unit };
  return form === "#" ? { value: first, unit } : undefined;
}

/** A number that puts labels in order: "<2" comes before 2, and "2-3" and ">2" after it. */
export function rank({ lower, upper, value }: ClassLabel): number {
  const nudge = 1e-9;
  return value ?? (lower === undefined ? (upper as number) - nudge : lower + nudge);
}

/** Whether labels rise, or fall, all the way. */
export function areInOrder(labels: readonly ClassLabel[]): boolean {
  const steps = labels.slice(1).map((label, at) => Math.sign(rank(label) - rank(labels[at])));
  return steps.every((step) => step !== 0 && step === steps[0]);
}

/** Whether each of some ranges begins where another ends. */
export function meet(labels: readonly ClassLabel[]): boolean {
  const rising = labels.toSorted((a, b) => rank(a) - rank(b));
  return rising.slice(1).every(({ lower = Number.NaN }, at) => {
    const { lower: from = 0, upper: to = Number.NaN } = rising[at];
    return Math.abs(lower - to) <= WRITTEN_GAP * (to - from);
  });
}

/** One label for each class from the several that it may have: a range, two limits in cells of their own, or else the last. */
export function mergeLabels(all: readonly (readonly ClassLabel[])[]): ClassLabel[] {
  const pairs = all.map((labels): ClassLabel => {
    const limits = labels.flatMap(({ lower, upper, value }) =>
      [lower ?? [], upper ?? [], value ?? []].flat(),
    );
    const [lower, upper] = [Math.min(...limits), Math.max(...limits)];
    return lower < upper ? { lower, upper, unit: labels[0].unit } : labels[0].upper ? labels[0] : { lower };
  });
  if (meet(pairs)) return pairs;
  return all.map((labels) => labels.find(({ value }) => value === undefined) ?? labels[labels.length - 1]);
}

/** Lone numbers are centres, unless the table's `words` say otherwise or the first would then reach below zero. */
function howTaken(values: readonly number[], words: string): NonNullable<Classes["taken"]> {
  if (/\b(cent(re|er)|mid)/i.test(words)) return { as: "centres", isGuess: false };
  const [upper, lower] = [/\bupper\b|up to/i.test(words), /\blower\b/i.test(words)];
  if (upper !== lower) return { as: upper ? "upper limits" : "lower limits", isGuess: false };
  const steps = values[0] / (values[1] - values[0]);
  return {
    as: values[0] === 0 ? "lower limits" : "centres",
    isGuess: Math.abs(steps - Math.round(steps)) < 1e-6,
  };
}

/** The limits of classes whose labels are in order. A class that is open at one end is as wide as its neighbour. */
export function classesOf(labels: readonly ClassLabel[], words: string): Classes {
  const falls = rank(labels[0]) > rank(labels[1]);
  const rising = falls ? labels.toReversed() : labels;
  const values = rising.flatMap(({ value }) => value ?? []);
  const taken = values.length > 1 ? howTaken(values, words) : undefined;
  const lower = rising.map((label) => label.lower ?? Number.NaN);
  const upper = rising.map((label) => label.upper ?? Number.NaN);
  for (const [at, { value }] of rising.entries()) {
    if (value === undefined) continue;
    const [before, after] = [rising[at - 1]?.value, rising[at + 1]?.value];
    const below = before === undefined ? (after ?? Number.NaN) - value : value - before;
    const above = after === undefined ? below : after - value;
    if (taken?.as === "centres") {
      // Tables leave out classes that are empty, so a long step to a neighbour is no sign of a wide class.
      const half =
        (after === undefined && at > 1
          ? Math.min(below, upper[at - 1] - lower[at - 1])
          : Math.min(below, above)) / 2;
      [lower[at], upper[at]] = [Math.max(0, value - half), value + half];
    } else if (taken?.as === "upper limits") [lower[at], upper[at]] = [Math.max(0, value - below), value];
    else [lower[at], upper[at]] = [value, value + above];
  }
  const last = rising.length - 1;
  for (let at = 0; at < last; at++) {
    if (Number.isNaN(lower[at + 1])) lower[at + 1] = upper[at];
    const gap = lower[at + 1] - upper[at];
    if (Number.isNaN(upper[at]) || Math.abs(gap) <= WRITTEN_GAP * (upper[at] - lower[at]))
      upper[at] = lower[at + 1];
  }
  const isOpen = Number.isNaN(upper[last]);
  if (Number.isNaN(lower[0])) lower[0] = Math.max(0, upper[0] - (upper[1] - lower[1]));
  if (isOpen) upper[last] = lower[last] + upper[last - 1] - lower[last - 1];
  return {
    lower: falls ? lower.reverse() : lower,
    upper: falls ? upper.reverse() : upper,
    unit: labels.find(({ unit }) => unit)?.unit ?? "",
    open: isOpen ? (falls ? 0 : last) : -1,
    taken,
  };
}
