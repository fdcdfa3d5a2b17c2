import { distribution } from "@envcontour/sampling";

/** P(N ≥ count) for a Poisson number N, which is the chance that the count-th event comes within the mean. */
export function poissonTail(count: number, mean: number): number {
  return count === 0 ? 1 : distribution("gamma", { shape: count, scale: 1 }).cdf(mean);
}

/** The least count that a Poisson number stays at or under with some chance. */
function poissonQuantile(chance: number, mean: number): number {
  let count = 0;
  while (1 - poissonTail(count + 1, mean) < chance) count++;
  return count;
}

const RANGE_TAIL = 0.025;

/** The counts that a Poisson number lies within, 19 times in 20 or more. */
export function chanceRange(mean: number): [number, number] {
  return [poissonQuantile(RANGE_TAIL, mean), poissonQuantile(1 - RANGE_TAIL, mean)];
}
