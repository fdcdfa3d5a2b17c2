import {
  canonicalUnit,
  EnvcontourError,
  type Quantity,
  quantityOf,
  setting,
  siFactor,
  type Variable,
  type Warning,
} from "#base";
import { isDirection } from "../columns/match-columns.js";
import type { RowStore, SkipReason } from "../rows/row-store.js";
import type { RecordOptions } from "../types.js";
import { quote, rowCount } from "../wording.js";

/** No sea or wind on record comes near these, in metres, seconds and degrees. */
const CEILINGS: Readonly<Record<Quantity, number>> = { height: 45, period: 90, speed: 98, direction: 360 };
/** Impossible values in more of the rows than this are another unit, and no spikes. */
const MOST_IMPOSSIBLE_SHARE = 0.01;
/** NetCDF and GRIB fill with 1e20 and more. */
const HUGE = 1e19;
/** With a larger share of negative values, a column is signed or mislabelled, and not merely faulty. */
const MOST_NEGATIVE_SHARE = 0.05;
/** 9.99 is a real wave height, so it is suspect only if it recurs above all other values. */
const FEWEST_SMALL_CODES = 3;
/** Gaps between a value and all others, in multiples of their range. */
const DOUBTFUL_GAP = 0.5;
const CERTAIN_GAP = 10;
const OUTLIER_GAP = 3;
const FEWEST_ROWS_FOR_OUTLIERS = 50;

interface Occurrence {
  rows: number;
  readonly line: number;
}

/** A column's values that look like codes, and the extremes of the others. */
interface Survey {
  readonly codes: Map<number, Occurrence>;
  readonly low: number;
  readonly high: number;
  readonly highLine: number;
  readonly secondHigh: number;
  readonly negative?: Occurrence;
  /** The negative value nearest to zero. */
  readonly highestNegative: number;
}

/** Nines such as 99, -999.9 and 9999, the ends of 16-bit integers, and huge values. */
export function looksLikeCode(value: number): boolean {
  const size = Math.abs(value);
  if (size >= HUGE || size === 32767 || size === 32768 || size === 65535) return true;
  const whole = Math.floor(size) + 1;
  if (whole % 10 !== 0 || whole !== 10 ** Math.round(Math.log10(whole))) return false;
  if (size >= 999_999) return true;
  // Single precision turns 999.9 into 999.900024.
  return /^9+(?:\.9+)?$/.test(String(Number(size.toPrecision(7)))) && (value < 0 || size > 9.98);
}

function survey({ values, lines, count, dimension }: RowStore, d: number): Survey {
  const codes = new Map<number, Occurrence>();
  let low = Infinity;
  let high = -Infinity;
  let secondHigh = -Infinity;
  let highLine = 0;
  let highestNegative = -Infinity;
  let negative: Occurrence | undefined;
  for (let row = 0; row < count; row++) {
    const value = values[row * dimension + d];
    if ((value >= 9.98 || value <= -9) && looksLikeCode(value)) {
      const seen = codes.get(value);
      if (seen) seen.rows++;
      else codes.set(value, { rows: 1, line: lines[row] });
      continue;
    }
    if (value < low) low = value;
    if (value > high) {
      secondHigh = high;
      high = value;
      highLine = lines[row];
    } else if (value > secondHigh && value < high) secondHigh = value;
    if (value >= 0) continue;
    if (value > highestNegative) highestNegative = value;
    if (negative) negative.rows++;
    else negative = { rows: 1, line: lines[row] };
  }
  return { codes, low, high, highLine, secondHigh, negative, highestNegative };
}

function ceilingOf(quantity: Quantity | undefined, variable: Variable): number {
  if (quantity === "direction")
    return ["deg", ""].includes(canonicalUnit(variable.unit)) ? CEILINGS.direction : Infinity;
  const size = variable.unit === "" ? undefined : siFactor(variable);
  return quantity && size ? CEILINGS[quantity] / size : Infinity;
}

type Verdict = "real" | "fill" | "doubtful";

function judge(
  code: number,
  rows: number,
  { low, high }: Survey,
  quantity: Quantity | undefined,
  ceiling: number,
): Verdict {
  const size = Math.abs(code);
  if (code > ceiling || (size >= HUGE && !(high > HUGE / 1e3))) return "fill";
  if (quantity === "direction") return code < -360 ? "fill" : "real";
  if (quantity && code < 0) return "fill";
  if (low > high) return size < 10 ? "real" : quantity || size >= 999 ? "fill" : "doubtful";
  const gap = Math.max(low - code, code - high);
  if (gap <= 0) return "real";
  if (code > 0 && code < 10) return rows >= FEWEST_SMALL_CODES && code > 1.05 * high ? "doubtful" : "real";
  if (quantity && gap > high) return "fill";
  // A few rows may span a small range by chance, so the size of the values counts too.
  const range = Math.max(high - low, 0.1 * Math.max(Math.abs(low), Math.abs(high)));
  if (size >= 999 && gap > CERTAIN_GAP * range) return "fill";
  return gap > DOUBTFUL_GAP * range ? "doubtful" : "real";
}

/** Judges one column. It returns the codes to skip, whether to skip negative values, and the most that is kept. */
function screenColumn(
  store: RowStore,
  d: number,
  variable: Variable,
  { missingValues, screen }: RecordOptions,
  warnings: Warning[],
): { fills: Set<number>; dropNegative: boolean; most: number } {
  const keepAll = missingValues?.length === 0;
  const found = survey(store, d);
  const { low, high, secondHigh, negative } = found;
  const quantity = isDirection(variable) ? "direction" : quantityOf(variable);
  const ceiling = ceilingOf(quantity, variable);
  const name = quote(variable.name);
  const warn = (code: string, message: string): void => void warnings.push({ code, message });
  const doubt = (message: string, remedy: string): void => {
    if (keepAll) warn("suspect-value", `${message} It is kept, since no fill values were declared.`);
    else
      throw new EnvcontourError(
        "ambiguous-input",
        `${message} ${remedy} If it is real, give ${setting("missingValues", "none")}.`,
      );
  };
  const fills = new Set<number>();
  for (const [code, { rows, line }] of found.codes) {
    const verdict = judge(code, rows, found, quantity, ceiling);
    if (verdict === "real") continue;
    const finding = `${store.place(line)}: ${code} in ${name} (${rowCount(rows)})`;
    if (verdict === "doubtful" || keepAll) {
      doubt(`${finding} looks like a fill value.`, `To skip it, give ${setting("missingValues", code)}.`);
      continue;
    }
    fills.add(code);
    warn(
      "fill-value",
      `${finding} is taken as a fill value and skipped. Give ${setting("missingValues", code)} to confirm it.`,
    );
  }
  const highest = `${store.place(found.highLine)}: ${high} in ${name}`;
  let [impossible, most] = [0, Infinity];
  for (let row = 0; row < store.count && high > ceiling; row++) {
    const value = store.values[row * store.dimension + d];
    if (value > ceiling && !fills.has(value)) impossible++;
  }
  const areFew = impossible <= MOST_IMPOSSIBLE_SHARE * store.count;
  if (impossible > 0 && areFew && screen === "drop") {
    most = ceiling;
    warn(
      "impossible-value",
      `${highest} is not a possible ${quantity}. Such values (${rowCount(impossible)}) are left out, by ${setting("screen", "drop")}.`,
    );
  } else if (impossible > 0) {
    const all = areFew ? ` To skip it with all other faults, give ${setting("screen", "drop")}.` : "";
    doubt(
      `${highest} is not a possible ${quantity}.`,
      `Check the unit, or skip it with ${setting("missingValues", high)}.${all}`,
    );
  } else if (
    store.count >= FEWEST_ROWS_FOR_OUTLIERS &&
    secondHigh > low &&
    high - secondHigh > OUTLIER_GAP * (secondHigh - low)
  ) {
    warn(
      "suspect-value",
      `${highest} is far above all other values (up to ${secondHigh}). If it is a fault, give ${setting("missingValues", high)}.`,
    );
  }
  if (!quantity && low >= 0 && low < 15 && high > 345 && high <= 360) {
    warn(
      "compass-direction",
      `${name} runs from ${low} to ${high}, like a compass direction. If it is one, leave it out with ${setting("columns")}.`,
    );
  }
  if (!quantity && negative && found.highestNegative === low && store.count >= FEWEST_ROWS_FOR_OUTLIERS) {
    warn(
      "suspect-value",
      `${store.place(negative.line)}: ${low} (${rowCount(negative.rows)}) is the only negative value in ${name}. If it is a fill value, give ${setting("missingValues", low)}.`,
    );
  }
  if (!quantity || quantity === "direction" || !negative) return { fills, dropNegative: false, most };
  const finding = `${store.place(negative.line)}: ${name} is negative (${rowCount(negative.rows)}, down to ${low}), which a ${quantity} cannot be.`;
  if (keepAll || negative.rows > Math.max(1, MOST_NEGATIVE_SHARE * store.count)) {
    doubt(finding, `If that is a fill value, give ${setting("missingValues", low)}.`);
    return { fills, dropNegative: false, most };
  }
  warn("negative-value", `${finding} These rows are skipped; check them in the file.`);
  return { fills, dropNegative: true, most };
}

/** Skips values that are surely no measurements, and refuses those that may not be, unless no fill values were declared. */
export function screenValues(
  store: RowStore,
  variables: readonly Variable[],
  options: RecordOptions,
): Warning[] {
  const warnings: Warning[] = [];
  const rules = variables.map((variable, d) => screenColumn(store, d, variable, options, warnings));
  if (rules.every(({ fills, dropNegative, most }) => fills.size === 0 && !dropNegative && most === Infinity))
    return warnings;
  const { values, dimension } = store;
  store.remove((row) => {
    let reason: SkipReason | undefined;
    for (let d = 0; d < dimension; d++) {
      const value = values[row * dimension + d];
      if (rules[d].fills.has(value)) return "fill value";
      if (value > rules[d].most) reason = "impossible value";
      if (value < 0 && rules[d].dropNegative) reason = "negative value";
    }
    return reason;
  });
  return warnings;
}

/** The test for rows with a value that no sea or wind has, and that is no known fill value either. */
export function isImpossible(
  { values, dimension }: RowStore,
  variables: readonly Variable[],
): (row: number) => boolean {
  const ceilings = variables.map((variable) => ceilingOf(quantityOf(variable), variable));
  return (row) =>
    ceilings.some(
      (ceiling, d) => values[row * dimension + d] > ceiling && !looksLikeCode(values[row * dimension + d]),
    );
}
