import { refuse } from "#base";

/** How a setting's values are written as text, in a command, a form or an address. */
export interface Kind<Value> {
  /** Throws the remedy for text that is no such value. A list adds to an `earlier` one. */
  parse(text: string, earlier?: Value): Value;
  /** The texts that give a value, when they are parsed in turn. */
  format(value: Value): string[];
  /** The values that it may take, each with its label. */
  readonly choices?: Readonly<Record<string, string>>;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const HOURS: Readonly<Record<string, number>> = { s: 1 / 3600, min: 1 / 60, m: 1 / 60, h: 1, d: 24 };

function kind<Value>(parse: Kind<Value>["parse"], format: (value: Value) => string = String): Kind<Value> {
  return { parse, format: (value) => [format(value)] };
}

export const text: Kind<string> = kind(String);

export const number: Kind<number> = kind((given) => {
  const value = NUMBER.test(given.trim()) ? Number(given) : Number.NaN;
  return Number.isFinite(value) ? value : refuse("Give a number, with a point for decimals.");
});

function narrowed(wider: Kind<number>, holds: (value: number) => boolean, remedy: string): Kind<number> {
  return kind((given) => (holds(wider.parse(given)) ? wider.parse(given) : refuse(remedy)));
}

const WHOLE = "Give a whole number, such as 360 or 1e6.";
export const positive: Kind<number> = narrowed(number, (value) => value > 0, "Give a number above zero.");
export const wholeNumber: Kind<number> = narrowed(
  number,
  (value) => Number.isSafeInteger(value) && value >= 0,
  WHOLE,
);
export const count: Kind<number> = narrowed(positive, Number.isSafeInteger, WHOLE);

/** `0.002`, `0.2%` or `1/500`. */
export const share: Kind<number> = kind((given) => {
  const parts = given.split("/");
  const value = given.endsWith("%")
    ? number.parse(given.slice(0, -1)) / 100
    : parts.length === 2
      ? number.parse(parts[0]) / number.parse(parts[1])
      : number.parse(given);
  return value > 0 && value < 1
    ? value
    : refuse("Give a value between 0 and 1, such as 0.9 or 90%, or 1/500.");
});

/** Written as a fraction where that is the very same number. */
export const probability: Kind<number> = kind(share.parse, (value) =>
  1 / Math.round(1 / value) === value ? `1/${Math.round(1 / value)}` : String(value),
);

export const chance: Kind<number> = kind((given) => (/^0(\.0*)?%?$/.test(given) ? 0 : share.parse(given)));

/** `3h`, `30min` or `1d`, in hours. */
export const duration: Kind<number> = kind(
  (given) => {
    const [, amount, unit] = /^(.*?)\s*(s|min|m|h|d)$/i.exec(given.trim()) ?? [];
    if (unit === undefined) refuse("Give a duration with its unit, such as 3h or 30min.");
    return positive.parse(amount) * HOURS[unit.toLowerCase()];
  },
  (hours) => `${hours}h`,
);

export function oneOf<Name extends string>(choices: Record<Name, string>): Kind<Name> {
  const names = Object.keys(choices) as Name[];
  return {
    ...kind((given) => names.find((name) => name === given) ?? refuse(`Choose from ${names.join(", ")}.`)),
    choices,
  };
}

/** With commas between. */
export function listOf<Item>(item: Kind<Item>): Kind<readonly Item[]> {
  return kind(
    (given, earlier = []) => [...earlier, ...given.split(",").map((part) => item.parse(part.trim()))],
    (items) => items.flatMap(item.format).join(),
  );
}

/** A list whose items hold commas themselves, so that each is a text of its own. */
export const texts: Kind<readonly string[]> = {
  parse: (given, earlier = []) => [...earlier, given],
  format: (items) => [...items],
};

export function pairOf(remedy: string): Kind<readonly [number, number]> {
  return kind((given) => {
    const values = listOf(number).parse(given);
    return values.length === 2 ? [values[0], values[1]] : refuse(remedy);
  });
}

export const years: Kind<readonly number[]> = kind((given, earlier) =>
  /(^|,)\s*0\d/.test(given)
    ? refuse("Commas separate return periods, so write ten thousand years as 10000.")
    : listOf(positive).parse(given.replace(/\s*(y|yr|years?)\s*(?=,|$)/gi, ""), earlier),
);

export const steepness: Kind<"auto" | "dnv" | "none" | number> = kind((given) => {
  if (given === "auto" || given === "dnv" || given === "none") return given;
  return /^[\d.]/.test(given)
    ? share.parse(given)
    : refuse("Give auto, dnv, none, or a steepness such as 0.08 or 1/15.");
});

export const fillValues: Kind<readonly number[]> = kind(
  (given, earlier) => (given === "none" ? [] : listOf(number).parse(given, earlier)),
  (values) => values.join() || "none",
);

/** A setting that is on or off. It is declared without a placeholder, and a command gives it no value. */
export const toggle: Kind<boolean> = {
  parse: (given) => given === "yes" || (given !== "no" && refuse("Give yes or no.")),
  format: (isOn) => [isOn ? "yes" : "no"],
};

/** Seen trends are a few per cent a decade. A larger number than this is a slip, such as 3 for 3%. */
const STEEPEST_TREND = 0.3;

/** `fit`, or a change in a decade: `3%`, `-1.5%` or `0.03`. */
export const trend: Kind<"fit" | number> = kind(
  (given) => {
    if (given === "fit") return given;
    const digits = given.replace(/\s*%$/, "");
    const value = NUMBER.test(digits) ? Number(digits) / (digits === given ? 1 : 100) : Number.NaN;
    return Math.abs(value) <= STEEPEST_TREND
      ? value
      : refuse(
          `Give fit, or the change in a decade, such as 3%. It is at most ${100 * STEEPEST_TREND}% either way.`,
        );
  },
  (value) => {
    const hundredths = Number((100 * Number(value)).toPrecision(12));
    return hundredths / 100 === value ? `${hundredths}%` : String(value);
  },
);
