import {
  componentModel,
  distribution,
  distributionChain,
  fromStandardNormal,
  type JointModel,
} from "@envcontour/sampling";
import { HOURS_PER_YEAR, unlessRefused, type Warning } from "#base";
import { rounded } from "../wording.js";

/** The longest return period in common use, in years: that of accidental limit states. */
const LONGEST_PERIOD = 10_000;
/** The return period at which a model's reach is compared with the record's. */
const DESIGN_PERIOD = 100;
/** No sea's 100-year value lies this many times the record's whole range beyond the record. */
const PLAUSIBLE_RANGES = 3;
/** Points to each edge of the cube whose surface is projected on the sphere, by dimension from 2. */
const GRID_POINTS = [101, 17, 7];

function spherePoints(dimension: number): number[][] {
  const side = GRID_POINTS[dimension - 2];
  const points: number[][] = [];
  for (let cell = 0; cell < side ** dimension; cell++) {
    const point = Array.from(
      { length: dimension },
      (_, d) => (2 * (Math.floor(cell / side ** d) % side)) / (side - 1) - 1,
    );
    if (point.some((value) => Math.abs(value) === 1))
      points.push(point.map((value) => value / Math.hypot(...point)));
  }
  return points;
}

/** Points of the IFORM contour. Each ends before the first variable or component whose law does not exist there. */
function contourPoints(model: JointModel, years: number): number[][] {
  const normal = distribution("normal", { mean: 0, standardDeviation: 1 });
  const radius = normal.upperQuantile(
    Math.min(0.5, (model.stateDurationHours ?? 1) / (years * HOURS_PER_YEAR)),
  );
  const chain = distributionChain(componentModel(model));
  return spherePoints(model.variables.length).map((direction: number[]): number[] => {
    const point: number[] = [];
    for (const [index, z] of direction.entries()) {
      const law = unlessRefused(() => chain.conditional(index, point));
      if (!law) break;
      const tail = normal.survival(radius * Math.abs(z));
      point.push(z < 0 ? law.quantile(tail) : law.upperQuantile(tail));
    }
    const isWhole = point.length === direction.length;
    return isWhole && model.rotation
      ? fromStandardNormal(model, [direction.map((z) => radius * z)])[0]
      : point;
  });
}

/** Warns of curves that fail, or run wild, beyond the record but within a long-period contour. */
export function reachWarnings(model: JointModel, columns: readonly Float64Array[]): Warning[] {
  const warnings: Warning[] = [];
  const design = contourPoints(model, DESIGN_PERIOD);
  const longest = contourPoints(model, LONGEST_PERIOD);
  const links = componentModel(model).variables;
  model.variables.forEach(({ name, unit }, index: number): void => {
    const early = design.find((point) => point.length === index);
    const broken = early ?? longest.find((point) => point.length === index);
    if (broken) {
      const place = broken.map((value, d) => `${links[d].name} = ${rounded(value)}`).join(", ");
      warnings.push({
        code: "curve-leaves-domain",
        message: `A curve of ${links[index].name} leaves its parameter's domain at ${place}, which the ${early ? DESIGN_PERIOD : LONGEST_PERIOD}-year contour reaches. Such contours cannot be computed from this model. Choose another curve, or set "nonNegative": true.`,
      });
    }
    const least = columns[index].reduce((a, b) => Math.min(a, b));
    const most = columns[index].reduce((a, b) => Math.max(a, b));
    const beyond = (value: number): number => Math.max(value - most, least - value);
    const farthest = design
      .filter((point) => !model.rotation || point.length === links.length)
      .reduce((far, point) => (beyond(point[index]) > beyond(far) ? point[index] : far), most);
    if (beyond(farthest) > PLAUSIBLE_RANGES * (most - least)) {
      warnings.push({
        code: "implausible-reach",
        message: `The model's ${DESIGN_PERIOD}-year contour reaches ${`${name} = ${rounded(farthest)} ${unit}`.trim()}, while the record runs from ${rounded(least)} to ${rounded(most)}. A curve or a tail runs wild beyond the data. Look at the fit's plots, and fix a coefficient or choose another structure.`,
      });
    }
  });
  return warnings;
}
