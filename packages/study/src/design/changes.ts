import { type Contour, upperPoint } from "@envcontour/contours";
import { axisOf, coordinateRange, roundValues, type SeaLimit, type Variable, windSpeedAxis } from "#base";
import { periodLabel, rounded, withUnit } from "#text";

/** A design value moves if it changes by more than this share. */
export const NOTABLE_CHANGE = 0.03;

/** The severe sea states are compared at about this many wind speeds. */
const WINDS = 8;

/** A design value that is not the same from other rows. */
export interface Change {
  /** Such as `the 50-year Hs`. */
  readonly name: string;
  readonly axis: number;
  readonly value: number;
  /** The value from the other rows, or else a clause on why they give none. */
  readonly other: number | string;
  /** As a share of the variable's largest value. */
  readonly size: number;
  /** Whether it is a variable's own return value. */
  readonly isReturnValue?: boolean;
}

export function targetName({
  returnPeriod,
  probability,
}: Pick<Contour, "returnPeriod" | "probability">): string {
  return returnPeriod ? periodLabel(returnPeriod, 3) : `p = ${rounded(probability as number)}`;
}

export function changeOf(name: string, axis: number, value: number, other: number): Change[] {
  const size = Math.abs(other - value) / Math.max(Math.abs(value), Math.abs(other));
  return Math.abs(other - value) > NOTABLE_CHANGE * Math.min(Math.abs(value), Math.abs(other))
    ? [{ name, axis, value, other, size }]
    : [];
}

/**
 * How the maxima and the upper heights differ between two like sketches. Where `shown` is the contour that the first
 * stands in for, the changes are told from its values, and at its periods and wind speeds.
 */
export function contourChanges(
  variables: readonly Variable[],
  [first, second]: readonly Contour[],
  shown: Contour = first,
  steepnessLimit?: SeaLimit,
): Change[] {
  const target = targetName(first);
  const tops = [first, second, shown].map(({ vertices }) =>
    variables.map((_, d) => coordinateRange(vertices, d).high),
  );
  const largest = variables.flatMap(({ name }, axis) => {
    const [before, after, own] = tops.map((top) => top[axis]);
    return changeOf(`the largest ${name} on the ${target} contour`, axis, own, own + after - before);
  });
  const [height, period] = [axisOf(variables, "height"), axisOf(variables, "period")];
  const margin = NOTABLE_CHANGE * tops[0][height];
  const upperChange = (axis: number, value: number): Change[] => {
    const heightAt = ({ vertices }: Contour, stretch = 1): number | undefined =>
      upperPoint({ vertices }, { axis: height, given: { axis, value: stretch * value }, steepnessLimit })?.[
        height
      ];
    const [before, after] = [heightAt(first), heightAt(second)];
    if (before === undefined || Math.abs((after ?? 0) - before) <= margin) return [];
    // Where the outline is nearly upright, a slight change along it is a large one of height, and no news.
    const near = [
      after ?? 0,
      ...[1 - NOTABLE_CHANGE, 1 + NOTABLE_CHANGE].map((stretch) => heightAt(second, stretch) ?? 0),
    ];
    const own = heightAt(shown);
    if (own === undefined || (before >= Math.min(...near) - margin && before <= Math.max(...near) + margin))
      return [];
    const at = (where: number, digits?: number): string =>
      `${variables[axis].name} ${withUnit(where, variables[axis], digits)}`;
    const { low, high } = coordinateRange(second.vertices, axis);
    return [
      {
        name: `the ${target} ${variables[height].name} at ${at(value)}`,
        axis: height,
        value: own,
        other:
          after === undefined
            ? `the contour ends at ${at(value > (low + high) / 2 ? high : low, 3)}`
            : Math.max(0, own + after - before),
        size: Math.abs((after ?? 0) - before) / tops[0][height],
      },
    ];
  };
  const wind = shown.seasByWind ? windSpeedAxis(variables) : -1;
  const upper = [
    ...(shown.designConditions?.slice(variables.length) ?? []).flatMap(({ point }) =>
      upperChange(period, point[period]),
    ),
    ...(wind < 0
      ? []
      : roundValues(shown.vertices, wind, WINDS).flatMap((speed) => upperChange(wind, speed))),
  ];
  return [...largest, ...upper.sort((a, b) => b.size - a.size).slice(0, 1)];
}
