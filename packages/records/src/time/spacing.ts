import { HOUR, type Warning } from "#base";
import { percent, rounded } from "#text";
import type { Resampled } from "../screening/sensors/resampling.js";
import { warnOf } from "../wording.js";
import { JITTER } from "./intervals.js";

/** Sea states of three hours are the field's standard. Beyond twelve, whole storms pass between the rows. */
const STANDARD_HOURS = 3 * (1 + JITTER);
const LONGEST_HOURS = 12 * (1 + JITTER);
/** With these shares of the time, coarse rows lower the largest seas by about 1% and 5%. */
const NOTABLE_SHARE = 0.1;
const DECISIVE_SHARE = 0.25;
/** The spacing is the median of this many steps, so that gaps do not count. */
const BLOCK_STEPS = 15;
/** By how much the 50-year Hs is lower than from hourly rows, at ten sites. Means between 3 and 24 hours are interpolated. */
const LOSSES = [
  { hours: 3, rows: 0.04, means: 0.08 },
  { hours: 6, rows: 0.09, means: 0.14 },
  { hours: 12, rows: 0.13, means: 0.2 },
  { hours: 24, rows: 0.18, means: 0.26 },
];

/** A storm outlasts a gap of these hours. Rates that are so many times too high raise return values by about 4% and 10%. */
const SHORT_GAPS = { hours: 24, notable: 1.3, decisive: 1.8, fewestRows: 500 };

/** Hours of a record in which its values are `spacing` hours apart. */
interface Part extends Pick<Resampled, "spacing" | "hours"> {
  readonly how?: Resampled["how"] | "means";
}

/** What is known of a record's spacing besides its timestamps. */
export interface Sampling {
  /** The time between undated rows. */
  readonly stateDurationHours?: number;
  /** Whether the file says that its values are means, and over how many hours. */
  readonly areMeans?: boolean;
  readonly meanHours?: number;
  readonly resampled?: readonly Resampled[];
}

function partsByTime(times: Float64Array): Part[] {
  const hours = new Map<number, number>();
  const block = new Float64Array(BLOCK_STEPS);
  for (let first = 0; first < times.length - 1; first += BLOCK_STEPS) {
    const steps = Math.min(BLOCK_STEPS, times.length - 1 - first);
    let step = times[first + 1] - times[first];
    if (times[first + steps] - times[first] !== steps * step) {
      // A few last rows may be all gaps.
      if (first > 0 && steps < BLOCK_STEPS) break;
      for (let at = 0; at < steps; at++) block[at] = times[first + at + 1] - times[first + at];
      step = block.subarray(0, steps).sort()[(steps - 1) >> 1];
    }
    hours.set(step, (hours.get(step) ?? 0) + (steps * step) / HOUR);
  }
  return [...hours].map(([step, own]) => ({ spacing: step / HOUR, hours: own }));
}

function lossText({ spacing, how }: Part): string {
  const at = Math.max(
    1,
    LOSSES.findIndex(({ hours }) => hours >= Math.min(24, spacing)),
  );
  const [below, above] = [LOSSES[at - 1], LOSSES[at]];
  const share = Math.min(1, Math.log2(spacing / below.hours));
  const loss = (kind: "rows" | "means"): string =>
    percent(Math.round(100 * (below[kind] + share * (above[kind] - below[kind]))) / 100);
  const about = spacing > 24 * (1 + JITTER) ? "over" : "about";
  return how === "means" || how === "smoothed"
    ? `${about} ${loss("means")} too low`
    : `${about} ${loss("rows")} too low, or ${loss("means")} if they are means`;
}

function findingOf({ spacing, how }: Part): string {
  const span = spacing >= 48 ? `${rounded(spacing / 24, 2)} days` : `${rounded(spacing, 2)} h`;
  if (how === "means") return `the file says that its values are means over ${span}`;
  if (how === "smoothed") return `the rows seem to be running means over ${span}`;
  return how === "filled"
    ? `the rows only repeat or interpolate values ${span} apart`
    : `the rows are ${span} apart`;
}

/** Warnings on a record whose values lie too far apart, in all or much of its time, to catch the peaks of storms. */
export function coarseWarnings(times: Float64Array | undefined, sampling: Sampling): Warning[] {
  const { stateDurationHours = 0, areMeans, meanHours = 0, resampled = [] } = sampling;
  const timed = times ? partsByTime(times) : [{ spacing: stateDurationHours, hours: 1 }];
  const total = timed.reduce((sum, { hours }) => sum + hours, 0);
  const stated = timed.map(
    (part): Part => (areMeans ? { ...part, how: "means", spacing: Math.max(part.spacing, meanHours) } : part),
  );
  const beyond = (least: number): { share: number; main: Part } => {
    const parts = [...stated, ...resampled]
      .filter(({ spacing }) => spacing > least)
      .sort((a, b) => b.hours - a.hours);
    return { share: Math.min(1, parts.reduce((sum, { hours }) => sum + hours, 0) / total), main: parts[0] };
  };
  const tooCoarse = beyond(LONGEST_HOURS);
  const isUnfit = tooCoarse.share >= DECISIVE_SHARE;
  const { share, main } = isUnfit ? tooCoarse : beyond(STANDARD_HOURS);
  if (!(share >= NOTABLE_SHARE)) return [];
  const isWhole = share > 1 - NOTABLE_SHARE;
  const finding = `${isWhole ? "" : `in ${percent(share)} of the record `}${findingOf(main)}`;
  const rest = `, so the peaks of storms are missed. Their largest Hs is typically ${lossText(main)}. Nothing is corrected: use rows at most 3 h apart.`;
  return warnOf("coarse-interval", finding, rest, isUnfit);
}

/** Warnings where so much time lies in short gaps that the storms are counted over too few years. */
export function shortGapWarnings(times: Float64Array, observedHours: number): Warning[] {
  const whole = (times[times.length - 1] - times[0]) / HOUR;
  if (times.length < SHORT_GAPS.fewestRows || whole < SHORT_GAPS.notable * observedHours) return [];
  let spanned = 0;
  for (let row = 1; row < times.length; row++) {
    const step = times[row] - times[row - 1];
    if (step <= SHORT_GAPS.hours * HOUR) spanned += step;
  }
  const ratio = spanned / HOUR / observedHours;
  if (ratio < SHORT_GAPS.notable) return [];
  const finding = `gaps of under a day take ${percent(1 - 1 / ratio)} of the time`;
  const rest =
    `, as when some hours of the day are missing. Storms show through them, and seem ${rounded(ratio, 2)} times as frequent as they are, ` +
    "so return values may be too high. Give the missing rows.";
  return warnOf("short-gaps", finding, rest, ratio >= SHORT_GAPS.decisive);
}
