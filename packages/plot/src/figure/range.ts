import { EnvcontourError } from "#base";

/** The lowest and the highest value. */
export type Range = readonly [number, number];

/** Below this span, relative to the values, doubles cannot tell ticks apart. */
const SMALLEST_RELATIVE_SPAN = 1e-12;

/** Spans are kept above this, so that pixels per unit cannot overflow. */
const SMALLEST_SPAN = 1e-290;

/** The share of the span that stays free at each end. */
const PADDING = 0.05;

/** An axis starts at zero if that costs no more than this share of the span. */
const REACH_TO_ZERO = 0.15;

/** The range that holds the values; reversed and infinite if there are none. */
export function extentOf(values: Iterable<number>): Range {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** Whether an axis can be drawn over the range. */
export function isDrawable([low, high]: Range): boolean {
  const smallest = SMALLEST_RELATIVE_SPAN * Math.max(Math.abs(low), Math.abs(high));
  return Number.isFinite(high - low) && high - low > Math.max(smallest, SMALLEST_SPAN);
}

/** The range of an axis that shows an extent with some room around it. */
export function paddedRange([low, high]: Range, logarithmic = false): Range {
  if (low > high) return logarithmic ? [1, 10] : [0, 1];
  if (logarithmic) {
    const factor = isDrawable([low, high]) ? 10 ** (PADDING * (Math.log10(high) - Math.log10(low))) : 2;
    return [Math.max(low / factor, Number.MIN_VALUE), Math.min(high * factor, Number.MAX_VALUE)];
  }
  const span = high - low;
  let range: Range = [low - PADDING * span, high + PADDING * span];
  if (Number.isFinite(span) && !isDrawable([low, high])) {
    const room = Math.abs(low) > 10 * SMALLEST_SPAN ? Math.abs(low) / 10 : 1;
    range = [low - room, high + room];
  } else if (low >= 0 && low <= REACH_TO_ZERO * span) range = [0, range[1]];
  if (Number.isFinite(range[1] - range[0])) return range;
  throw new EnvcontourError(
    "limit-exceeded",
    `Values from ${low} to ${high} are too large to draw. Remove fill values, or use a larger unit.`,
  );
}

/** The range widened about its middle to the given span. */
export function widenedRange([low, high]: Range, span: number): Range {
  const room = Math.max(0, span - (high - low)) / 2;
  return [low - room, high + room];
}
