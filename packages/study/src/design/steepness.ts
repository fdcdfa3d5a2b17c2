import { type Contour, type Result, upperPoint } from "@envcontour/contours";
import type { SteepnessLimit } from "@envcontour/fitting";
import { coordinateRange, EnvcontourError, type Warning } from "#base";
import type { Plan } from "../sources/source.js";

type Condition = NonNullable<Contour["designConditions"]>[number];

/** The periods at which a limit is drawn, and searched for the highest possible sea. */
const DRAWN_STEPS = 200;
const SEARCH_STEPS = 60;
const SEARCH_ROUNDS = 5;

/** The limit on a plan's design conditions, or why it has none. */
export function limitOf({ steepness, settings: { steepness: rule = "none" } }: Plan): {
  limit?: SteepnessLimit;
  warnings: Warning[];
} {
  if (rule === "none" || !steepness) return { warnings: [] };
  const found = steepness(rule);
  if (rule === "auto" || found.limit || found.warnings.length > 0) return found;
  throw new EnvcontourError(
    "not-applicable",
    "A steepness limit needs a significant wave height and a period, recognised by name (such as Hs and Tz). Rename the variables.",
  );
}

/** A condition that is no steeper than the limit. Its other variables stay as they are, which is the safe side. */
export function capped(condition: Condition, limit: SteepnessLimit | undefined): Condition {
  const { point } = condition;
  if (!limit) return condition;
  const highest = limit.heightAt(point[limit.periodAxis]);
  if (point[limit.heightAxis] <= highest) return condition;
  return { ...condition, point: point.with(limit.heightAxis, highest), uncapped: point };
}

/** The contour's highest possible sea. Lowering a maximum that is too steep would miss a higher one at a longer period. */
export function highestPossible(condition: Condition, contour: Contour, limit: SteepnessLimit): Condition {
  const { heightAxis, periodAxis } = limit;
  let best = capped(condition, limit);
  if (!best.uncapped) return best;
  let [low, high] = [condition.point[periodAxis], coordinateRange(contour.vertices, periodAxis).high];
  for (let round = 0; round < SEARCH_ROUNDS; round++) {
    const step = (high - low) / SEARCH_STEPS;
    for (let i = 0; i <= SEARCH_STEPS; i++) {
      const point = upperPoint(contour, {
        axis: heightAxis,
        given: { axis: periodAxis, value: low + i * step },
      });
      const trial = point && capped({ ...condition, point }, limit);
      if (trial && trial.point[heightAxis] > best.point[heightAxis]) best = trial;
    }
    [low, high] = [best.point[periodAxis] - step, best.point[periodAxis] + step];
  }
  return { ...best, uncapped: condition.point };
}

/** The limit as a line, from no height to well above all the contours and bands. */
export function storedLimit(limit: SteepnessLimit, contours: readonly Contour[]): Result["steepnessLimit"] {
  const { periodAxis, heightAxis, heightAt } = limit;
  const all = contours.flatMap(({ vertices, band }) => [...vertices, ...(band?.outer ?? [])]);
  const [top, longest] = [heightAxis, periodAxis].map((axis) => 1.25 * coordinateRange(all, axis).high);
  if (!(top > 0 && longest > 0)) return undefined;
  let end = longest;
  while (heightAt(0.9 * end) > top) end *= 0.9;
  const points = Array.from({ length: DRAWN_STEPS + 1 }, (_, i) => {
    const period = Number(((i * end) / DRAWN_STEPS).toPrecision(4));
    return [period, Number(heightAt(period).toPrecision(5))];
  });
  return { periodAxis, heightAxis, points };
}
