import { quadrature } from "@envcontour/quadrature";
import { axisOf, normalize, type Variable } from "#base";

/** Even directions for the score, by dimension: every five degrees in 2-D. */
const SCORED_DIRECTIONS: Readonly<Record<number, number>> = { 2: 72, 3: 150, 4: 216 };

export function scoredDirections(dimension: number): number[][] {
  return quadrature(dimension === 2 ? "circle" : "cubed", {
    dimension,
    directions: SCORED_DIRECTIONS[dimension],
  }).directions;
}

/** Unit vectors in standard deviations, with an engineer's word for each. */
export function namedDirections(variables: readonly Variable[]): { name: string; direction: number[] }[] {
  const along = (parts: Readonly<Record<number, number>>): number[] =>
    normalize(variables.map((_, d) => parts[d] ?? 0));
  const [height, period] = [axisOf(variables, "height"), axisOf(variables, "period")];
  const isSea = height >= 0 && period >= 0;
  const others = variables.flatMap(({ name }, d) =>
    isSea && (d === height || d === period) ? [] : [{ name: `high ${name}`, direction: along({ [d]: 1 }) }],
  );
  if (variables.length === 1) return others;
  if (!isSea) return [...others, { name: "calm", direction: normalize(variables.map(() => -1)) }];
  return [
    { name: "high", direction: along({ [height]: 1 }) },
    { name: "steep", direction: along({ [height]: 1, [period]: -1 }) },
    { name: "long-period", direction: along({ [period]: 1 }) },
    { name: "calm", direction: along({ [height]: -1, [period]: -1 }) },
    ...others,
  ];
}
