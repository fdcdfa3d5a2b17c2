import { type Contour, maxima, upperPoint } from "@envcontour/contours";
import {
  axisOf,
  EnvcontourError,
  isPossible,
  type Points,
  roundValues,
  type Warning,
  withSymbols,
} from "#base";
import { rounded, withUnit } from "#text";
import type { Plan } from "../sources/source.js";
import type { Basis } from "./basis.js";
import { type StormRanges, stormRanges, unusualCompanions } from "./companions.js";
import { seasByWind } from "./severe-seas.js";

type Condition = NonNullable<Contour["designConditions"]>[number];

/** About this many round periods, where none are chosen; but every whole second, if those are no more than the second number. */
const ROUND_PERIODS = [8, 22] as const;

function roundPeriods(vertices: Points, axis: number): number[] {
  const [few, many] = ROUND_PERIODS.map((count) => roundValues(vertices, axis, count));
  const whole = many.filter(Number.isInteger);
  return whole.length > few.length && whole[1] - whole[0] === 1 ? whole : few;
}

/**
 * Each of a plan's contours with its maxima, its upper height at some periods and its severe sea states. All are possible
 * seas within the contour. By default the periods span `roundFrom`.
 */
export function withDesignConditions(
  contours: readonly Contour[],
  { variables, settings, record, storms }: Plan,
  basis: Basis,
  roundFrom = contours,
): Contour[] {
  const { wavePeriods: chosen } = settings;
  const ranges = record && stormRanges(storms?.series ?? record, settings.separationHours);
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
    const largest = largestConditions(contour, basis, ranges);
    if (largest.length < variables.length) {
      const message =
        "Nearly all of the contour is steeper than the steepness limit, so it has no design conditions. Check the limit.";
      return {
        ...contour,
        designConditions: [],
        warnings: [...contour.warnings, { code: "no-possible-sea", message }],
      };
    }
    const upper = periods.map((value) => {
      const sought = { axis: height, given: { axis: period, value } };
      const label = `Upper ${variables[height].name} at ${withUnit(value, variables[period])}`;
      return conditionAt(label, upperPoint(contour, sought), contour, sought, basis);
    });
    const byWind = seasByWind(contour, basis);
    const missed = chosen?.filter((_, i) => !upper[i]) ?? [];
    const windless =
      settings.windSpeeds?.filter((speed) => !byWind?.some(({ wind }) => wind === speed)) ?? [];
    const outside = (code: string, what: string, values: readonly number[]): Warning[] =>
      values.length > 0
        ? [
            {
              code,
              message: `The contour has no possible sea at the ${what} ${values.join(", ")}, so it gives no design condition there.`,
            },
          ]
        : [];
    return {
      ...contour,
      designConditions: [...largest, ...upper.filter((condition) => condition !== undefined)],
      ...(byWind && { seasByWind: byWind }),
      warnings: [
        ...contour.warnings,
        ...outside("period-outside", "period", missed),
        ...outside("wind-outside", "wind speed", windless),
        ...doubts(largest, basis),
      ],
    };
  });
}

/** The contour's `own` point or, if that is too steep, the one that is `sought` among its possible seas. */
function conditionAt(
  label: string,
  own: number[] | undefined,
  contour: Contour,
  sought: Parameters<typeof upperPoint>[1],
  { limit, seaAt }: Basis,
): Condition | undefined {
  const isCapped = own && limit && !isPossible(own, limit);
  const point = isCapped ? upperPoint(contour, { ...sought, steepnessLimit: limit }) : own;
  const sea = point && seaAt?.(point);
  return point && { label, point, ...(sea && { sea }), ...(isCapped && { uncapped: own }) };
}

function largestConditions(
  contour: Contour,
  basis: Basis,
  ranges: readonly StormRanges[] | undefined,
): Condition[] {
  const { variables } = basis;
  return maxima(contour).flatMap((middle, axis) => {
    // A flat top is a short edge in 2-D. Above that it is a face, across which the companions can differ widely.
    const own = variables.length === 2 ? middle : upperPoint(contour, { axis })?.with(axis, middle[axis]);
    const condition = conditionAt(`Largest ${variables[axis].name}`, own, contour, { axis }, basis);
    if (!condition || !ranges) return condition ?? [];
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
