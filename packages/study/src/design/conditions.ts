import { type Contour, maxima, upperPoint } from "@envcontour/contours";
import type { SteepnessLimit } from "@envcontour/fitting";
import {
  axisOf,
  EnvcontourError,
  type Points,
  roundValues,
  type Variable,
  type Warning,
  withSymbols,
} from "#base";
import { rounded, withUnit } from "#text";
import type { Plan } from "../sources/source.js";
import { type StormRanges, stormRanges, unusualCompanions } from "./companions.js";
import { capped, highestPossible } from "./steepness.js";

type Condition = NonNullable<Contour["designConditions"]>[number];

interface Basis {
  readonly variables: readonly Variable[];
  readonly limit?: SteepnessLimit;
  readonly ranges?: readonly StormRanges[];
}

/** About this many round periods, where none are chosen; but every whole second, if those are no more than the second number. */
const ROUND_PERIODS = [8, 22] as const;

function roundPeriods(vertices: Points, axis: number): number[] {
  const [few, many] = ROUND_PERIODS.map((count) => roundValues(vertices, axis, count));
  const whole = many.filter(Number.isInteger);
  return whole.length > few.length && whole[1] - whole[0] === 1 ? whole : few;
}

/** Each of a plan's contours with its maxima and its upper height at some periods, which by default span `roundFrom`. */
export function withDesignConditions(
  contours: readonly Contour[],
  { variables, settings, record, storms }: Plan,
  limit: SteepnessLimit | undefined,
  roundFrom = contours,
): Contour[] {
  const { wavePeriods: chosen } = settings;
  const ranges = record && stormRanges(storms?.series ?? record, settings.separationHours);
  const basis = { variables, limit, ranges };
  const [height, period] = [axisOf(variables, "height"), axisOf(variables, "period")];
  if (chosen && (height < 0 || period < 0)) {
    throw new EnvcontourError(
      "not-applicable",
      "Design conditions at chosen periods need a wave height and a period, recognised by name (such as Hs and Tz). Rename the variables.",
    );
  }
  const all = roundFrom.flatMap(({ vertices }) => vertices);
  const periods = height < 0 || period < 0 ? [] : (chosen ?? roundPeriods(all, period));
  return contours.map((contour) => {
    if (contour.vertices.length === 0) return contour;
    const largest = largestConditions(contour, basis);
    const points = periods.map((value) =>
      upperPoint(contour, { axis: height, given: { axis: period, value } }),
    );
    const upper = points.flatMap((point) =>
      point
        ? [
            capped(
              {
                label: `Upper ${variables[height].name} at ${withUnit(point[period], variables[period])}`,
                point,
              },
              limit,
            ),
          ]
        : [],
    );
    const missed = chosen?.filter((_, i) => !points[i]) ?? [];
    const message = `The contour does not reach the period ${missed.join(", ")}, so it has no design condition there.`;
    return {
      ...contour,
      designConditions: [...largest, ...upper],
      warnings: [
        ...contour.warnings,
        ...(missed.length > 0 ? [{ code: "period-outside", message }] : []),
        ...doubts(largest, basis),
      ],
    };
  });
}

function largestConditions(contour: Contour, { variables, limit, ranges }: Basis): Condition[] {
  return maxima(contour).map((point, axis) => {
    const own = { label: `Largest ${variables[axis].name}`, point };
    const condition = axis === limit?.heightAxis ? highestPossible(own, contour, limit) : capped(own, limit);
    if (!ranges) return condition;
    return {
      ...condition,
      storms: { ...ranges[axis], unusual: unusualCompanions(condition.point, axis, ranges[axis]) },
    };
  });
}

function doubts(largest: readonly Condition[], { variables: named, limit }: Basis): Warning[] {
  const variables = withSymbols(named);
  return largest.flatMap(({ point, uncapped, storms }, axis) => {
    const { name } = variables[axis];
    const value = (of: readonly number[], d: number): string => withUnit(of[d], variables[d], 3);
    const warnings = (storms?.unusual ?? []).map((d) => ({
      code: "unusual-companion",
      message: `The largest ${name}, ${value(point, axis)}, comes with ${variables[d].name} ${value(point, d)}, but the record's ${storms?.count} largest had ${rounded(storms?.low[d] ?? 0, 3)} to ${value(storms?.high ?? [], d)}. A contour fixes a maximum far better than its companions: design for that range too.`,
    }));
    if (!uncapped || axis !== limit?.heightAxis || value(point, axis) === value(uncapped, axis))
      return warnings;
    const message = `The steepness limit lowered the largest ${name} from ${value(uncapped, axis)} to ${value(point, axis)}. Where the height alone decides the design, use ${value(uncapped, axis)} with a longer period.`;
    return [{ code: "largest-height-capped", message }, ...warnings];
  });
}
