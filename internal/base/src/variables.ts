/** A named quantity. `unit` is empty where it is not known. */
export interface Variable {
  readonly name: string;
  readonly unit: string;
}

/** Return periods count years of 365.25 days. */
export const HOURS_PER_YEAR = 8766;

/** `name (unit)`, or the name alone. */
export function variableLabel({ name, unit }: Variable): string {
  return unit ? `${name} (${unit})` : name;
}

/** The kinds of metocean variable that are recognised by name. */
export type Quantity = "height" | "period" | "speed" | "direction";

/** Signed or derived variables, whose names only resemble a quantity's. */
const DERIVED =
  /\b(log|ln|log10|anomaly|change|diff|difference|delta|residual|error|component|eastward|northward|east|north|zonal|meridional|vertical|tide|tidal|surge|level|surface height|sin|cos|spread|spreading)\b/;

const NAMES: readonly (readonly [Quantity, RegExp])[] = [
  ["direction", /\b(direction|dir|wdir|mwd|mdir|pdir|dirp|dirm|vmdr|heading|bearing)\b/],
  ["period", /\b(period|tz|tp|te|tm|tm0?[12]|tm10|t0[12]|dpd|apd|mwp|pp1d|vtm02|vtm10|vtpk)\b/],
  ["speed", /\b(speed|wspd|ws|ws10|gst|gust|uw)\b|^wind$/],
  ["height", /\b(wave ?height|swell height|hs|hsig|hm0|hmo|hmax|swh|wvht|vhm0)\b|^height$/],
];

function wordsOf(name: string): string {
  return name
    .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/\bh_s\b/, "hs")
    .replace(/\bt_([zpe])\b/, "t$1")
    .replace(/[^a-z0-9]+/g, " ")
    .trim();
}

/** The first variable that measures a quantity, or −1. */
export function axisOf(variables: readonly Variable[], quantity: Quantity): number {
  return variables.findIndex((variable) => quantityOf(variable) === quantity);
}

/** Whether a period is the spectrum's peak period. */
export function isPeakPeriod({ name }: Variable): boolean {
  return /\b(tp|dpd|pp1d|vtpk|peak|dominant|density maximum)\b/.test(wordsOf(name));
}

/** Whether a height is that of the highest single wave, and so no significant height. */
export function isSingleWaveHeight({ name }: Variable): boolean {
  return /\b(hmax|max|maximum|crest)\b/.test(wordsOf(name));
}

/** What a variable measures, judged by its name; undefined where the name does not tell. */
export function quantityOf({ name }: Pick<Variable, "name">): Quantity | undefined {
  const words = wordsOf(name);
  if (DERIVED.test(words)) return undefined;
  return NAMES.find(([, pattern]) => pattern.test(words))?.[0];
}
