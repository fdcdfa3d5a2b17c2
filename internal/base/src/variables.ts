import { type Meaning, meaningOf, type NameReading, readName } from "./meanings.js";
import { type Quantity, readUnit } from "./units.js";
import { plainWords } from "./words.js";

/** A named quantity. `unit` is empty where it is not known. */
export interface Variable {
  readonly name: string;
  readonly unit: string;
  /** Where no unit is stated: the one that the name and the values make all but certain. Pictures and tables show it. */
  readonly assumedUnit?: string;
}

/** In milliseconds. */
export const HOUR = 3_600_000;
export const DAY = 86_400_000;
export const SECONDS_PER_HOUR = 3600;
/** The year that return periods count. */
export const DAYS_PER_YEAR = 365.25;
export const HOURS_PER_YEAR: number = 24 * DAYS_PER_YEAR;
export const MILLISECONDS_PER_YEAR: number = HOURS_PER_YEAR * HOUR;

/** `name (unit)`, or the name alone. */
export function variableLabel({ name, unit }: Variable): string {
  return unit ? `${name} (${unit})` : name;
}

const SYMBOLS: Readonly<Partial<Record<Meaning, string>>> = { hs: "Hs", tz: "Tz", tp: "Tp", te: "Te" };
const ECMWF = {
  height: /^swh$|^[Ss]ignificant.height.of.combined.wind.waves/,
  period: /^(mwp|[Mm]ean.wave.period)$/,
};

/**
 * What a variable's name tells beside those of others. ECMWF's mean wave period is m₋₁/m₀, and `u10` is a component
 * where there is a `v10`.
 */
export function readAmong(name: string, others: readonly Pick<Variable, "name">[]): NameReading {
  const reading = readName(name);
  const has = (test: (other: string) => boolean): boolean => others.some((other) => test(other.name));
  if (ECMWF.period.test(name) && has((other) => ECMWF.height.test(other)))
    return { ...reading, meaning: "te" };
  const isComponent =
    reading.meaning === "wind speed" &&
    /^u/i.test(name) &&
    has((other) => other.toLowerCase() === `v${name.slice(1).toLowerCase()}`);
  return isComponent ? { ...reading, quantity: undefined, qualifiers: "component" } : reading;
}

function symbolOf({ name }: Variable, _: number, variables: readonly Variable[]): string | undefined {
  const { meaning, quantity, qualifiers } = readAmong(name, variables);
  return meaning && quantity && qualifiers === "" ? SYMBOLS[meaning] : undefined;
}

/**
 * The variables as pictures and summaries name them: the total sea's height and periods go by Hs, Tz, Tp and
 * Te, unless two would share a symbol. Stored files keep the variables' own names.
 */
export function withSymbols(variables: readonly Variable[]): Variable[] {
  const symbols = variables.map(symbolOf);
  return variables.map((variable, axis) => {
    const name = symbols[axis];
    const unit = variable.unit || variable.assumedUnit || "";
    if (!name || symbols.indexOf(name) !== symbols.lastIndexOf(name)) return { name: variable.name, unit };
    return { name, unit: unit.replace(/^met(er|re)s?$/i, "m").replace(/^sec(ond)?s?$/i, "s") };
  });
}

/** The first variable that measures a quantity, or −1. */
export function axisOf(variables: readonly Variable[], quantity: Quantity): number {
  return variables.findIndex((variable) => quantityOf(variable) === quantity);
}

/** Whether a period is the spectrum's peak period. */
export function isPeakPeriod({ name }: Variable): boolean {
  return meaningOf(name) === "tp";
}

/** What a variable measures, judged by its name; undefined where the name does not tell. */
export function quantityOf({ name }: Pick<Variable, "name">): Quantity | undefined {
  return readName(name).quantity;
}

/**
 * What a variable's values are multiplied by to give metres, seconds or metres a second. One that states no unit is
 * taken to be in those. It is undefined for a unit that is not known, or that does not measure what the name says.
 *
 * @example
 * siFactor({ name: "Hs", unit: "ft" }); // 0.3048
 */
export function siFactor(variable: Variable): number | undefined {
  const text = variable.unit || variable.assumedUnit;
  if (!text) return 1;
  const unit = readUnit(text);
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
    /(?<![\d.,])(\d+(?:[.,]\d+)?)[ _-]?(m|met(?:er|re)s?|ft|feet)(?:a?msl|a[gs]l|lat|swl)?(?![a-z/]|[ _.]s(?![a-z]))/i.exec(
      name.normalize("NFKC"),
    ) ?? [];
  if (amount) return Number(amount.replace(",", ".")) * (readUnit(unit)?.size ?? 1) || undefined;
  const code =
    /^(?:[wduv]|ff|dd|si|w[sd]|wspd|wdir|wind|wind ?(?:speed|spd|dir|direction)) ?([1-9]\d{1,2})\b(?! (?:min|s\b|sec))/;
  return Number(code.exec(plainWords(name))?.[1]) || undefined;
}
