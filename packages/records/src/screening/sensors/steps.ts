import { MILLISECONDS_PER_YEAR, quantityOf } from "#base";
import type { RecordStep } from "../../types.js";
import { median, type Series } from "./series.js";

/** Climates wander by a tenth in mean height from decade to decade, and periods go with its square root. */
const LEAST_CHANGE = { period: 0.08, other: 0.16 };
/** A stretch that passes again is picked from many more, and looks more like the climate, so it must be this much larger. */
const PASSING = 1.5;
/** In standard errors, at those sizes, where sound records reach 6. A larger step needs less, down to what chance never gives. */
const LEAST_SCORE = { plain: 7.5, large: 4.5 };
/** On each side of a step, so that every season is compared. */
const FEWEST_MONTHS = 18;
/** A month with under this share of the usual rows is left out. */
const THIN_MONTH = 0.3;
/** Stretches that end before the record does are looked for up to this many months, since they are counted in pairs. */
const MOST_PAIRED_MONTHS = 2400;
const MONTH = MILLISECONDS_PER_YEAR / 12;

/** Each month's mean as a share of the record's, less that of the same month in all years. */
function monthlyAnomalies({ store }: Series, variable: number): { months: number[]; anomalies: number[] } {
  const { values, times, count, dimension } = store;
  const all: { month: number; sum: number; rows: number }[] = [];
  for (let row = 0; row < count; ) {
    const own = { month: Math.floor(times[row] / MONTH), sum: 0, rows: 0 };
    for (; row < count && Math.floor(times[row] / MONTH) === own.month; row++, own.rows++)
      own.sum += values[row * dimension + variable];
    all.push(own);
  }
  const least = THIN_MONTH * median(all.map(({ rows }) => rows));
  const kept = all.filter(({ rows }) => rows >= least);
  const ofYear = (month: number): number => ((month % 12) + 12) % 12;
  const usual = Array.from({ length: 12 }, (_, calendar) =>
    mean(kept.filter(({ month }) => ofYear(month) === calendar).map(({ sum, rows }) => sum / rows)),
  );
  const level = mean(kept.map(({ sum, rows }) => sum / rows));
  return {
    months: kept.map(({ month }) => month),
    anomalies: kept.map(({ month, sum, rows }) => (sum / rows - usual[ofYear(month)]) / level),
  };
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

interface Stretch {
  readonly from: number;
  readonly to: number;
  /** The difference from the other months' mean, over its standard error for months of variance 1. */
  readonly contrast: number;
}

/** The stretch of months whose mean differs most surely from that of the others. The anomalies sum to zero. */
function oddestStretch(anomalies: readonly number[], passes: boolean): Stretch {
  const count = anomalies.length;
  const sums = [0];
  for (const anomaly of anomalies) sums.push(sums[sums.length - 1] + anomaly);
  let best = { from: 0, to: 0, contrast: 0 };
  const consider = (from: number, to: number): void => {
    const contrast = Math.abs(sums[to] - sums[from]) * Math.sqrt(count / ((to - from) * (count - to + from)));
    if (contrast > best.contrast) best = { from, to, contrast };
  };
  for (let from = FEWEST_MONTHS; from <= count - FEWEST_MONTHS; from++) {
    if (!passes) consider(from, count);
    else if (count <= MOST_PAIRED_MONTHS)
      for (let to = from + FEWEST_MONTHS; to <= count - FEWEST_MONTHS; to++) consider(from, to);
  }
  return best;
}

/** A lasting change in a variable's mean, such as a new instrument, mooring or model makes. */
export function stepIn(series: Series, variable: number): { step: RecordStep; isGradual: boolean }[] {
  const quantity = quantityOf(series.variables[variable]);
  if (!series.dated || !quantity) return [];
  const { months, anomalies } = monthlyAnomalies(series, variable);
  const least = quantity === "period" ? LEAST_CHANGE.period : LEAST_CHANGE.other;
  const [found] = [false, true]
    .map((passes) => ({ ...oddestStretch(anomalies, passes), least: passes ? PASSING * least : least }))
    .sort((a, b) => b.contrast - a.contrast)
    .flatMap((stretch) => {
      const change = sureChange(anomalies, stretch, stretch.least);
      return change === undefined ? [] : [{ ...stretch, change }];
    });
  if (!found) return [];
  const timeOf = (at: number): number => {
    // The middle of a twelfth of the mean year lies in the calendar's month.
    const middle = new Date((months[at] + 0.5) * MONTH);
    middle.setUTCDate(1);
    return middle.setUTCHours(0, 0, 0, 0);
  };
  const { from, to, change, contrast } = found;
  const step = { variable, start: timeOf(from), ...(to < months.length && { end: timeOf(to) }), change };
  return [{ step, isGradual: slopeContrast(months, anomalies) > contrast }];
}

/** A stretch's `contrast` for a steady slope, which is larger where that fits the months better. */
function slopeContrast(months: readonly number[], anomalies: readonly number[]): number {
  const middle = mean(months);
  const spread = mean(months.map((month) => (month - middle) ** 2));
  return (
    Math.abs(mean(months.map((month, at) => (month - middle) * anomalies[at]))) *
    Math.sqrt(months.length / spread)
  );
}

/** A stretch's change as a share of the other months' mean, if it is at least `least` and beyond their scatter. */
function sureChange(
  anomalies: readonly number[],
  { from, to, contrast }: Stretch,
  least: number,
): number | undefined {
  if (contrast === 0) return undefined;
  const [inside, outside] = [anomalies.slice(from, to), anomalies.toSpliced(from, to - from)].map(mean);
  const residuals = anomalies.map((anomaly, at) => anomaly - (at >= from && at < to ? inside : outside));
  const variance = mean(residuals.map((residual) => residual ** 2));
  const memory = Math.max(
    0,
    mean(residuals.map((residual, at) => residual * (residuals[at - 1] ?? 0))) / variance,
  );
  const score = contrast * Math.sqrt((1 - memory) / (1 + memory) / variance);
  const size = Math.abs(inside - outside) / least;
  const isSure = size >= 1 && score >= Math.max(LEAST_SCORE.large, LEAST_SCORE.plain / size);
  return isSure ? (1 + inside) / (1 + outside) - 1 : undefined;
}
