import { type Meaning, meaningOf, qualifiersOf, wordsOf } from "./meanings.js";
import { type Quantity, readUnit } from "./units.js";

/** A named quantity. `unit` is empty where it is not known. */
export interface Variable {
  readonly name: string;
  readonly unit: string;
}

/** The year that return periods count. */
export const DAYS_PER_YEAR = 365.25;
export const HOURS_PER_YEAR: number = 24 * DAYS_PER_YEAR;
export const MILLISECONDS_PER_YEAR: number = HOURS_PER_YEAR * 3_600_000;

/** `name (unit)`, or the name alone. */
export function variableLabel({ name, unit }: Variable): string {
  return unit ? `${name} (${unit})` : name;
}

/** Signed or derived variables, whose names only resemble a quantity's. */
const DERIVED =
  /\b(log|ln|log10|anomaly|change|diff|difference|delta|residual|error|component|eastward|northward|east|north|zonal|meridional|vertical|tide|tidal|surge|level|surface height|sin|cos|spread|spreading|flag|qc)\b/;

const NAMES: readonly (readonly [Quantity, RegExp])[] = [
  ["direction", /\b(direction|dir|wdir|mwd|mdir|pdir|dirp|dirm|vmdr|heading|bearing)\b/],
  ["period", /\b(period|tz|tp|te|tm|tm0?[12]|tm10|t0[12]|dpd|apd|mwp|pp1d|vtm02|vtm10|vtpk)\b/],
  ["speed", /\b(speed|wspd|ws|ws10|gst|gust|uw)\b|^wind$/],
  ["height", /\b(wave ?height|swell height|hs|hsig|hm0|hmo|hmax|swh|wvht|vhm0)\b|^height$/],
];

/** What each known variable measures. */
const QUANTITIES: Readonly<Record<Meaning, Quantity | undefined>> = {
  "wind direction": "direction",
  "current direction": "direction",
  "peak direction": "direction",
  "wave direction": "direction",
  direction: "direction",
  "peak frequency": undefined,
  tp: "period",
  tz: "period",
  te: "period",
  tm01: "period",
  "mean period": "period",
  hmax: "height",
  "mean height": undefined,
  hs: "height",
  gust: "speed",
  "current speed": "speed",
  "wind speed": "speed",
  pressure: undefined,
};

/** Names that are also those of other things: a wind component, a grain size. */
const UNSURE = /^(u10|d\d+|dp|wd|current)$/;

const SYMBOLS: Readonly<Partial<Record<Meaning, string>>> = { hs: "Hs", tz: "Tz", tp: "Tp", te: "Te" };
/** Providers' codes that are defined in metres or seconds, so that a label can have the unit that a file leaves out. */
const CODES_WITH_UNITS = /^(VHM0|VCAR|VAVH|VTPK|VTM02|VTM10|VTZA|pp1d|mp2|wave(Hs|Tp|Tz))$/;

function plainName(name: string): string {
  return wordsOf(name).join(" ");
}

function symbolOf(variable: Variable): string | undefined {
  const meaning = meaningOf(variable.name);
  return meaning && quantityOf(variable) && qualifiersOf(variable.name) === "" ? SYMBOLS[meaning] : undefined;
}

/**
 * The variables as pictures and summaries name them: the total sea's height and periods go by Hs, Tz, Tp and
 * Te, unless two would share a symbol. Stored files keep the variables' own names.
 */
export function withSymbols(variables: readonly Variable[]): Variable[] {
  const symbols = variables.map(symbolOf);
  return variables.map((variable, axis) => {
    const name = symbols[axis];
    if (!name || symbols.indexOf(name) !== symbols.lastIndexOf(name)) return variable;
    const unit = variable.unit || (CODES_WITH_UNITS.test(variable.name) ? (name === "Hs" ? "m" : "s") : "");
    return { name, unit: unit.replace(/^met(er|re)s?$/i, "m").replace(/^sec(ond)?s?$/i, "s") };
  });
}

/** The first variable that measures a quantity, or −1. */
export function axisOf(variables: readonly Variable[], quantity: Quantity): number {
  return variables.findIndex((variable) => quantityOf(variable) === quantity);
}

/** Whether a period is the spectrum's peak period. */
export function isPeakPeriod({ name }: Variable): boolean {
  return meaningOf(name) === "tp" || /\b(peak|dominant)\b/.test(plainName(name));
}

/** Whether a height is that of the highest single wave, and so no significant height. */
export function isSingleWaveHeight({ name }: Variable): boolean {
  return meaningOf(name) === "hmax" || /\b(max|maximum|crest)\b/.test(plainName(name));
}

/** What a variable measures, judged by its name; undefined where the name does not tell. */
export function quantityOf({ name }: Pick<Variable, "name">): Quantity | undefined {
  const words = plainName(name);
  if (DERIVED.test(words)) return undefined;
  const named = NAMES.find(([, pattern]) => pattern.test(words))?.[0];
  const meaning = named || UNSURE.test(words) ? undefined : meaningOf(name);
  return meaning ? QUANTITIES[meaning] : named;
}

/**
 * What a variable's values are multiplied by to give metres, seconds or metres a second. One that states no unit is
 * taken to be in those. It is undefined for a unit that is not known, or that does not measure what the name says.
 *
 * @example
 * siFactor({ name: "Hs", unit: "ft" }); // 0.3048
 */
export function siFactor(variable: Variable): number | undefined {
  if (variable.unit === "") return 1;
  const unit = readUnit(variable.unit);
  return unit && unit.quantity === (quantityOf(variable) ?? unit.quantity) ? unit.size : undefined;
}

/**
 * The height above the sea, in metres, that a wind's name states, as `ws100`, `U10` and `wind speed at 90 m` do.
 *
 * @example
 * windHeightOf({ name: "wind speed at 90 m" }); // 90
 */
export function windHeightOf({ name }: Pick<Variable, "name">): number | undefined {
  // A height may have decimals, which would not survive the division into words.
  const [, amount, unit] =
    /(?<![\d.,])(\d+(?:[.,]\d+)?)[ _-]?(m|met(?:er|re)s?|ft|feet)(?![a-z/]| s\b)/i.exec(
      name.normalize("NFKC"),
    ) ?? [];
  if (amount) return Number(amount.replace(",", ".")) * (readUnit(unit)?.size ?? 1) || undefined;
  const code = /^(?:[wduv]|ff|dd|si|w[sd]|wspd|wdir|wind|wind ?(?:speed|dir|direction)) ?([1-9]\d{1,2})$/;
  return Number(code.exec(plainName(name))?.[1]) || undefined;
}
