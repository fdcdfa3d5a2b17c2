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

/** What a variable measures, judged by its name; undefined where the name does not tell. */
export function quantityOf({ name }: Pick<Variable, "name">): Quantity | undefined {
  const words = name
    .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/\bh_s\b/, "hs")
    .replace(/\bt_([zpe])\b/, "t$1")
    .replace(/[^a-z0-9]+/g, " ")
    .trim();
  if (DERIVED.test(words)) return undefined;
  return NAMES.find(([, pattern]) => pattern.test(words))?.[0];
}
