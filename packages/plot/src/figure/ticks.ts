import { escapeText } from "#text";
import { FONT, textWidth } from "../drawing/text.js";
import { isDrawable, type Range } from "./range.js";

/** What an axis shows. */
export interface Axis {
  readonly label: string;
  readonly range: Range;
  readonly logarithmic?: boolean;
  readonly ticks?: readonly number[];
  readonly tickName?: (value: number) => string;
}

/** A value on an axis, written as `text` with an optional raised `exponent`. */
export interface Tick {
  readonly value: number;
  readonly text: string;
  readonly exponent?: string;
}

/** A finer grid is clutter at any size. */
const MOST_STEPS = 14;

/** Where a value lies along an axis, from 0 to 1. */
export function fractionAlong({ range: [low, high], logarithmic }: Axis, value: number): number {
  if (!logarithmic) return (value - low) / (high - low);
  return (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low));
}

/** The width of a tick's label in pixels. */
export function tickWidth({ text, exponent = "" }: Tick): number {
  return textWidth(text, FONT.tick) + textWidth(exponent, 0.8 * FONT.tick);
}

function withMinus(text: string | number): string {
  return String(text).replace("-", "−");
}

function decimalsOf(value: number): number {
  const [mantissa, exponent] = value.toExponential().split("e");
  return Math.max(0, (mantissa.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** Writes all values in one notation: plain where that is short, else in powers of ten. */
function labelled(values: readonly number[], evenlySpaced: boolean): Tick[] {
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  const largest = Math.max(...sizes);
  const isPlain = largest < 1e6 && (evenlySpaced ? largest : Math.min(...sizes)) >= 1e-3;
  const decimals = Math.max(...values.map(decimalsOf));
  const needsAllDigits = largest >= 1 && largest < 1e15 && values.some((value) => value % 1000 !== 0);
  return values.map((value) => {
    if (value === 0 && !isPlain) return { value, text: "0" };
    if (isPlain || (evenlySpaced && needsAllDigits)) {
      return { value, text: withMinus(value.toFixed(evenlySpaced ? decimals : decimalsOf(value))) };
    }
    const [mantissa, exponent] = value.toExponential().split("e");
    const text = mantissa === "1" && !evenlySpaced ? "10" : `${withMinus(mantissa)}×10`;
    return { value, text, exponent: withMinus(Number(exponent)) };
  });
}

/** Multiples of 1, 2 or 5 times a power of ten, from the finest step to the coarsest. */
function* linearCandidates([low, high]: Range): Generator<Tick[]> {
  const finest = Math.floor(Math.log10(high - low)) - 1;
  for (let power = finest; power <= finest + 2; power++) {
    for (const factor of [1, 2, 5]) {
      const step = Number(`${factor}e${power}`);
      if (high - low > MOST_STEPS * step) continue;
      const values: number[] = [];
      for (let index = Math.floor(low / step); index <= Math.ceil(high / step); index++) {
        // Parsing gives the double nearest to the decimal, which multiplying would not.
        const value = Number(`${index * factor}e${power}`);
        if (value >= low && value <= high) values.push(value);
      }
      if (values.length > 0) yield labelled(values, true);
    }
  }
}

function* logarithmicCandidates([low, high]: Range): Generator<Tick[]> {
  const decades = Math.log10(high) - Math.log10(low);
  if (decades < 1 && isDrawable([low, high])) yield* linearCandidates([low, high]);
  for (const stride of [0, 1, 2, 3, 5, 10, 20, 50, 100, 200]) {
    if (stride === 0 && decades > 3.5) continue;
    const values: number[] = [];
    for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
      if (stride > 0 && power % stride !== 0) continue;
      for (const factor of stride === 0 ? [1, 2, 5] : [1]) values.push(Number(`${factor}e${power}`));
    }
    const inside = values.filter((value) => value >= low && value <= high);
    if (inside.length > 0) yield labelled(inside, false);
  }
}

/** The caller's own ticks, then every second of them, and so on. */
function* givenCandidates(ticks: readonly number[], [low, high]: Range): Generator<Tick[]> {
  const inside = ticks.filter((value) => value >= low && value <= high);
  const values = [...new Set(inside.map((value) => Number(value.toPrecision(12))))].sort((a, b) => a - b);
  for (let stride = Math.ceil(values.length / 100) || 1; stride <= values.length; stride++) {
    const kept = values.filter((_, index) => index % stride === 0);
    yield labelled(kept, false);
  }
}

/** The finest ticks whose labels keep clear of each other on an axis of `length` pixels. */
export function chooseTicks(axis: Axis, length: number, horizontal: boolean): Tick[] {
  const automatic = axis.logarithmic ? logarithmicCandidates : linearCandidates;
  const candidates = [...(axis.ticks ? givenCandidates(axis.ticks, axis.range) : automatic(axis.range))].map(
    (ticks) =>
      ticks.map((tick) =>
        axis.tickName ? { value: tick.value, text: escapeText(axis.tickName(tick.value)) } : tick,
      ),
  );
  const fit = (ticks: readonly Tick[], spacing: number): boolean =>
    ticks.slice(1).every((tick, index) => {
      const before = ticks[index];
      const distance = length * (fractionAlong(axis, tick.value) - fractionAlong(axis, before.value));
      const needed = horizontal ? (tickWidth(tick) + tickWidth(before)) / 2 + 10 : FONT.tick + 3;
      return distance >= Math.max(needed, spacing);
    });
  const comfortable = axis.ticks ? 0 : Math.max(24, length / (axis.logarithmic ? MOST_STEPS : 11));
  return (
    candidates.find((ticks) => ticks.length > 2 && fit(ticks, comfortable)) ??
    candidates.find((ticks) => fit(ticks, 0)) ??
    []
  );
}
