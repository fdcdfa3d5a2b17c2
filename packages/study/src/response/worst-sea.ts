import { type Contour, upperPoint } from "@envcontour/contours";
import type { SteepnessLimit } from "@envcontour/fitting";
import { project } from "@envcontour/geometry";
import type { SeaState } from "@envcontour/response";
import { coordinateRange, EnvcontourError, type Points } from "#base";
import type { SeaAt } from "./long-term.js";

/** Where a contour's seas are among its variables, and which of them are possible. */
export interface SeaPlane {
  readonly heightAxis: number;
  readonly periodAxis: number;
  readonly limit?: SteepnessLimit;
  readonly seaAt: SeaAt;
}

/** The survey's steps. A spectrum is far wider than one in the period, so no response peaks between two. */
const PERIOD_STEPS = 120;
const HEIGHT_STEPS = 8;
/** The best sea of the survey is then moved in steps that are halved so often. */
const HALVINGS = 12;

/** The lowest and the highest height of a convex outline at a period. */
function heightsAt(ring: Points, period: number): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0, from = ring[ring.length - 1]; i < ring.length; from = ring[i++]) {
    const to = ring[i];
    if ((from[0] - period) * (to[0] - period) > 0) continue;
    const height =
      to[0] === from[0] ? to[1] : from[1] + ((period - from[0]) / (to[0] - from[0])) * (to[1] - from[1]);
    low = Math.min(low, height);
    high = Math.max(high, height);
  }
  return [low, high];
}

/**
 * Searches the possible seas of a contour for the one that is worst by some measure. That lies on the upper edge unless
 * a response falls as the sea grows, as that of a machine which shuts down does, so lower seas are searched too.
 */
export function worstSeas(
  contour: Contour,
  { heightAxis, periodAxis, limit, seaAt }: SeaPlane,
): (measure: (sea: SeaState) => number) => { point: number[]; sea: SeaState } {
  const ring = project(contour.vertices, [periodAxis, heightAxis]).vertices;
  const { low: shortest, high: longest } = coordinateRange(ring, 0);
  const [along, down] = [(longest - shortest) / PERIOD_STEPS, 1 / HEIGHT_STEPS];
  // `drop` is the share of the way from the highest possible sea at that period to the lowest.
  const placed = (period: number, drop: number, [low, high] = heightsAt(ring, period)) => {
    const top = Math.min(high, limit?.heightAt(period) ?? Infinity);
    const height = top - drop * (top - low);
    const isOpen = top > low && height > 0 && drop >= 0 && drop <= 1;
    const sea = isOpen && seaAt(contour.vertices[0].with(heightAxis, height).with(periodAxis, period));
    return sea ? [{ period, drop, height, sea }] : [];
  };
  const survey = Array.from({ length: PERIOD_STEPS }, (_, i) => shortest + (i + 0.5) * along).flatMap(
    (period) => {
      const heights = heightsAt(ring, period);
      return Array.from({ length: HEIGHT_STEPS }, (_, j) => placed(period, j * down, heights)).flat();
    },
  );
  if (survey.length === 0)
    throw new EnvcontourError(
      "invalid-data",
      "The contour holds no possible sea. Check the units of the height and the period, and any bounds.",
    );
  return (measure) => {
    let [best, worst] = [survey[0], -Infinity];
    const tryAll = (trials: typeof survey): void => {
      for (const trial of trials) {
        const value = measure(trial.sea);
        if (value > worst) [best, worst] = [trial, value];
      }
    };
    tryAll(survey);
    for (let round = 1; round <= HALVINGS; round++) {
      const [{ period, drop }, size] = [best, 2 ** -round];
      tryAll(
        [-size, 0, size].flatMap((i) => {
          const heights = heightsAt(ring, period + i * along);
          return [-size, 0, size].flatMap((j) => placed(period + i * along, drop + j * down, heights));
        }),
      );
    }
    // The contour's own point at that sea, with the most severe values of any other variables.
    const point = upperPoint(contour, {
      axis: heightAxis,
      given: { axis: periodAxis, value: best.period },
      steepnessLimit: { heightAxis, periodAxis, heightAt: () => best.height },
    }) as number[];
    return { point, sea: best.sea };
  };
}
