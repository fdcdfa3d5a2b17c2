import { type Compiled, instantiate } from "#base";
import { lawOf, type Recipe } from "../predictive.js";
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

/** The module with its places, counted in numbers, and the recipe whose forecast it holds. */
interface Machine extends Compiled<Exports> {
  room: number;
  places: Record<"answers" | "positions" | "sorted" | "unsorted", number>;
  holds?: Recipe;
}

/** Null where there is no WebAssembly SIMD. */
let machine: Machine | null | undefined;

function machineFor(peaks: number): Machine | null {
  if (machine === undefined) machine = (instantiate<Exports>(SIMD_CODE) as Machine | undefined) ?? null;
  if (machine && !(peaks <= machine.room)) {
    const { reserve, answers, positions, sorted, unsorted } = machine.exports;
    machine.room = 2 * peaks;
    reserve(machine.room);
    machine.places = {
      answers: answers.value / 8,
      positions: positions.value / 8,
      sorted: sorted.value / 8,
      unsorted: unsorted.value / 8,
    };
  }
  if (machine) machine.holds = undefined;
  return machine;
}

/** Sorts finite values in ascending order. */
export function sortInPlace(values: Float64Array): Float64Array {
  const own = machineFor(values.length);
  own?.numbers().set(values, own.places.unsorted);
  if (!own?.exports.sort(values.length)) return values.sort();
  values.set(own.numbers().subarray(own.places.sorted, own.places.sorted + values.length));
  return values;
}

function fitted(sorted: Float64Array, years: number, recipe: Recipe): Machine | undefined {
  const own = machineFor(sorted.length);
  if (!own) return undefined;
  const { prior, positions, central, chance } = recipe;
  const heap = own.numbers();
  heap.set(sorted, own.places.sorted);
  for (let i = 0; i < positions.length; i++) heap[own.places.positions + i] = positions[i];
  own.exports.setPrior(prior.mean, prior.spread, prior.range[0], prior.range[1]);
  if (!own.exports.forecast(sorted.length, positions.length, central, years, chance)) return undefined;
  own.holds = recipe;
  return own;
}

/** `plainPrediction` in WebAssembly SIMD where the runtime has it, to about ten digits and several times as fast. */
export function prediction(sorted: Float64Array, years: number, recipe: Recipe): Prediction {
  const own = fitted(sorted, years, recipe);
  if (!own) return plainPrediction(sorted, years, recipe);
  const at = own.places.answers;
  const heap = own.numbers();
  const central = { threshold: heap[at], excesses: heap[at + 1], scale: heap[at + 2], shape: heap[at + 3] };
  return {
    law: lawOf(sorted.length, years, recipe, central),
    stormsBeyond(level) {
      if (own.holds !== recipe) fitted(sorted, years, recipe);
      own.exports.stormsBeyond(level);
      const answers = own.numbers();
      return { count: answers[at + 4], fall: answers[at + 5] };
    },
  };
}
