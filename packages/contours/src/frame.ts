import {
  columnMoments,
  dot,
  EnvcontourError,
  type PointCloud,
  type Points,
  refuse,
  type Variable,
} from "#base";
import type { Positive } from "./contour.js";

/** The coordinates z = (x − center) / scale in which mean width is measured. */
export interface Frame {
  readonly center: readonly number[];
  readonly scale: readonly Positive[];
}

/** `std` centres on the mean and divides by the standard deviation, so that units do not matter. */
export type Scaling = "std" | "none";

/** A spread below this share of the mean is the rounding of a constant. */
const CONSTANT = 1e-13;

export function identityFrame(dimension: number): Frame {
  return { center: new Array(dimension).fill(0), scale: new Array(dimension).fill(1) };
}

export function chooseFrame(
  variables: readonly Variable[],
  moments: { mean: number[]; standardDeviation: number[] },
  scale: Scaling = "std",
): Frame {
  if (scale !== "std" && scale !== "none") refuse(`The scale must be "std" or "none", not "${scale}".`);
  const { mean, standardDeviation } = moments;
  const constant = standardDeviation.findIndex((spread, d) => spread <= CONSTANT * Math.abs(mean[d]));
  if (constant >= 0) {
    throw new EnvcontourError(
      "invalid-data",
      `"${variables[constant].name}" is constant (${Number(mean[constant].toPrecision(10))}), so it has no extremes. Leave that column out.`,
    );
  }
  return scale === "none" ? identityFrame(variables.length) : { center: mean, scale: standardDeviation };
}

export function cloudMoments(
  cloud: PointCloud,
  variables: readonly Variable[],
): { mean: number[]; standardDeviation: number[] } {
  const columns = variables.map(({ name }, d) => {
    const moments = columnMoments(cloud, d);
    if (Number.isFinite(moments.standardDeviation)) return moments;
    throw new EnvcontourError(
      "invalid-data",
      `"${name}" holds a value that is not a finite number. Remove those rows.`,
    );
  });
  return {
    mean: columns.map(({ mean }) => mean),
    standardDeviation: columns.map(({ standardDeviation }) => standardDeviation),
  };
}

/** Turns levels of ⟨x, u / scale⟩ into levels of ⟨z, u⟩. */
export function frameLevels({ center }: Frame, inUserUnits: Points, levels: ArrayLike<number>): number[] {
  return inUserUnits.map((direction, i) => levels[i] - dot(center, direction));
}
