import {
  componentModel,
  type Distribution,
  type DistributionChain,
  distribution,
  distributionChain,
  fromStandardNormal,
  type JointModel,
} from "@envcontour/sampling";
import { EnvcontourError } from "#base";

/** The grid in standard-normal space reaches this far beyond the radius that leaves p outside. */
const OVERHANG = 2.5;
const COLUMNS = 600;
const ROWS = 240;
/** Points on each of the outline's two sides. */
const SIDE_POINTS = 180;
const BISECTIONS = 50;

/** The joint log density along one value of the first variable, on a grid of the second's normal scores. */
interface Column {
  /** The first variable's normal score. */
  readonly z: number;
  readonly logDensities: number[];
  readonly peak: number;
}

/** The outline of {density ≥ t}, with t set so that probability p lies outside (Haselsteiner et al. 2017). Counter-clockwise. */
export function highestDensityOutline(
  model: JointModel | DistributionChain,
  probability: number,
): number[][] {
  // A rotation keeps areas, so the region is that of the components.
  const isRotated = "rotation" in model && model.rotation !== undefined;
  const chain = distributionChain(isRotated ? componentModel(model) : model);
  const normal = distribution("normal", { mean: 0, standardDeviation: 1 });
  const reach = Math.sqrt(-2 * Math.log(probability)) + OVERHANG;
  const score = (position: number, count: number): number => reach * ((2 * position) / count - 1);
  const tailOf = (z: number): number => normal.survival(Math.abs(z));
  const at = (law: Distribution, z: number, tail = tailOf(z)): number =>
    z > 0 ? law.upperQuantile(tail) : law.quantile(tail);
  const rows = Array.from({ length: ROWS + 1 }, (_, j) => ({
    z: score(j, ROWS),
    tail: tailOf(score(j, ROWS)),
  }));
  const marginal = chain.conditional(0, []);

  const column = (z: number): Column => {
    const first = at(marginal, z);
    const second = chain.conditional(1, [first]);
    const logDensities = rows.map((row) =>
      Math.log(marginal.pdf(first) * second.pdf(at(second, row.z, row.tail))),
    );
    return { z, logDensities, peak: Math.max(...logDensities) };
  };
  /** The normal scores between which a column is at or above the level. */
  const interval = ({ logDensities: heights }: Column, level: number): [number, number] => {
    const [low, high] = [
      heights.findIndex((height) => height >= level),
      heights.findLastIndex((height) => height >= level),
    ];
    const beyond = (inside: number, outside: number): number =>
      (heights[inside] - level) / (heights[inside] - heights[outside]) || 0;
    return [score(low - beyond(low, low - 1), ROWS), score(high + beyond(high, high + 1), ROWS)];
  };

  const scores = Array.from({ length: COLUMNS }, (_, i) => score(i + 0.5, COLUMNS));
  const columns = scores.map(column);
  const masses = scores.map((z) => (normal.pdf(z) * 2 * reach) / COLUMNS);
  const outside = (level: number): number =>
    columns.reduce((sum, one, i) => {
      if (one.peak < level) return sum + masses[i];
      const [low, high] = interval(one, level);
      return sum + masses[i] * (normal.cdf(low) + normal.survival(high));
    }, 0);
  const typical = columns[COLUMNS / 2].peak;
  const level = bisect(typical - 200, typical + 50, (trial) => outside(trial) <= probability);

  const inside = columns.flatMap((one, i) => (one.peak >= level ? [i] : []));
  const gapped = (flags: boolean[]): boolean =>
    flags.slice(flags.indexOf(true), flags.lastIndexOf(true)).includes(false);
  if (
    gapped(columns.map(({ peak }) => peak >= level)) ||
    inside.some((i) => gapped(columns[i].logDensities.map((height) => height >= level)))
  ) {
    throw new EnvcontourError(
      "not-applicable",
      "This model's highest-density region is in several pieces or has a hollow, so one outline cannot show it. Use isorm.",
    );
  }
  const tip = (index: number, next: number): number =>
    next < 0 || next >= COLUMNS
      ? scores[index]
      : bisect(scores[index], scores[next], (z) => column(z).peak >= level);
  const [left, right] = [
    tip(inside[0], inside[0] - 1),
    tip(inside[inside.length - 1], inside[inside.length - 1] + 1),
  ];
  const sides = Array.from({ length: SIDE_POINTS }, (_, i) =>
    column(left + ((right - left) * (1 - Math.cos((Math.PI * i) / (SIDE_POINTS - 1)))) / 2),
  )
    .filter(({ peak }) => peak >= level)
    .map((one) => interval(one, level).map((z) => [one.z, z]));
  return fromStandardNormal(model, [
    ...sides.map(([low]) => low),
    ...sides.map(([, high]) => high).reverse(),
  ]);
}

/** The last value that holds, going from one that does towards one that does not. */
function bisect(holding: number, failing: number, holds: (value: number) => boolean): number {
  let [good, bad] = [holding, failing];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (good + bad) / 2;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}
