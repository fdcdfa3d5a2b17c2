import { type Compiled, instantiate } from "#base";
import { type FitSettings, lawOf } from "../predictive.js";
import { type Prediction, plainPrediction } from "../storms-beyond.js";
import { SIMD_CODE } from "./forecast-code.js";

/** The exports of forecast.as. Places in its memory count bytes. */
interface Exports {
  readonly answers: WebAssembly.Global;
  readonly positions: WebAssembly.Global;
  readonly sorted: WebAssembly.Global;
  readonly unsorted: WebAssembly.Global;
  reserve(peaks: number): void;
  sort(peaks: number): number;
  setPrior(mean: number, spread: number, low: number, high: number): void;
  forecast(peaks: number, thresholds: number, central: number, years: number, chance: number): number;
  stormsBeyond(level: number): void;
}

/** The module with its places, counted in numbers, and the settings whose forecast it holds. */
interface Kernel extends Compiled<Exports> {
  room: number;
  places: Record<"answers" | "positions" | "sorted" | "unsorted", number>;
  holds?: FitSettings;
}

/** Null where there is no WebAssembly SIMD. */
let kernel: Kernel | null | undefined;

function kernelFor(peaks: number): Kernel | null {
  if (kernel === undefined) kernel = (instantiate<Exports>(SIMD_CODE) as Kernel | undefined) ?? null;
  if (kernel && !(peaks <= kernel.room)) {
    const { reserve, answers, positions, sorted, unsorted } = kernel.exports;
    kernel.room = 2 * peaks;
    reserve(kernel.room);
    kernel.places = {
      answers: answers.value / 8,
      positions: positions.value / 8,
      sorted: sorted.value / 8,
      unsorted: unsorted.value / 8,
    };
  }
  if (kernel) kernel.holds = undefined;
  return kernel;
}

/** Sorts finite values in ascending order. */
export function sortInPlace(values: Float64Array): Float64Array {
  const own = kernelFor(values.length);
  own?.numbers().set(values, own.places.unsorted);
  if (!own?.exports.sort(values.length)) return values.sort();
  values.set(own.numbers().subarray(own.places.sorted, own.places.sorted + values.length));
  return values;
}

function fitted(sorted: Float64Array, years: number, settings: FitSettings): Kernel | undefined {
  const own = kernelFor(sorted.length);
  if (!own) return undefined;
  const { prior, positions, central, chance } = settings;
  const heap = own.numbers();
  heap.set(sorted, own.places.sorted);
  for (let i = 0; i < positions.length; i++) heap[own.places.positions + i] = positions[i];
  own.exports.setPrior(prior.mean, prior.spread, prior.range[0], prior.range[1]);
  if (!own.exports.forecast(sorted.length, positions.length, central, years, chance)) return undefined;
  own.holds = settings;
  return own;
}

/** `plainPrediction` in WebAssembly SIMD where the runtime has it, to about ten digits and several times as fast. */
export function prediction(sorted: Float64Array, years: number, settings: FitSettings): Prediction {
  const own = fitted(sorted, years, settings);
  if (!own) return plainPrediction(sorted, years, settings);
  const at = own.places.answers;
  const heap = own.numbers();
  const central = { threshold: heap[at], excesses: heap[at + 1], scale: heap[at + 2], shape: heap[at + 3] };
  return {
    law: lawOf(sorted.length, years, settings, central),
    rareChance: heap[at + 7],
    stormsBeyond(level) {
      if (own.holds !== settings) fitted(sorted, years, settings);
      own.exports.stormsBeyond(level);
      const answers = own.numbers();
      return { count: answers[at + 4], fall: answers[at + 5], ifRare: answers[at + 6] };
    },
  };
}
