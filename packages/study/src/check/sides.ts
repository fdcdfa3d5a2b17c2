import { axisOf, normalize, quantityOf, type Variable, withSymbols } from "#base";
import { sectorGroups } from "../groups/choice.js";

/** A share of all directions, around a unit vector in the frame. Designs are seldom decided on a `mild` one. */
export interface Side {
  readonly name: string;
  readonly direction: number[];
  readonly mild: boolean;
}

const MAGNITUDES: readonly unknown[] = ["height", "speed"];

/** Sides that divide all directions among them, in an engineer's words. */
export function sidesOf(variables: readonly Variable[]): Side[] {
  const side = (name: string, parts: Readonly<Record<number, number>>, mild = false): Side => ({
    name,
    direction: normalize(variables.map((_, d) => parts[d] ?? 0)),
    mild,
  });
  const [height, period] = [axisOf(variables, "height"), axisOf(variables, "period")];
  const isSea = height >= 0 && period >= 0;
  const others = withSymbols(variables).flatMap(({ name }, d) =>
    isSea && (d === height || d === period)
      ? []
      : [
          side(`high ${name}`, { [d]: 1 }),
          side(`low ${name}`, { [d]: -1 }, MAGNITUDES.includes(quantityOf(variables[d]))),
        ],
  );
  if (!isSea) return others;
  return [
    side("high seas", { [height]: 1 }),
    side("steep seas", { [height]: 1, [period]: -1 }),
    side("long periods", { [period]: 1 }),
    side("calm seas", { [height]: -1, [period]: -1 }, true),
    ...others,
  ];
}

/** The sides of a polar contour, whose variables are east and north. */
export function compassSides(): Side[] {
  return sectorGroups(8).map(({ label }, i) => ({
    name: label,
    direction: [Math.sin((i * Math.PI) / 4), Math.cos((i * Math.PI) / 4)],
    mild: false,
  }));
}
