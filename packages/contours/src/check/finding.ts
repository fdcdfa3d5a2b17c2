import { outreach } from "@envcontour/geometry";
import { dot, normalize, type Points, userDirections } from "#base";
import type { Certified } from "../certify.js";
import type { Levels } from "../programme/problem.js";
import type { Requirement } from "../requirement/requirement.js";
import { largestAt, shortfalls } from "../shortfall.js";

/** How a contour stands against its requirement in one direction. */
export interface Finding {
  /** In the frame; negative where there is room to spare. */
  readonly shortfall: number;
  readonly direction: number[];
  /** The same in the user's units: how far the contour falls short along a unit vector of those. */
  readonly userShortfall: number;
  readonly userDirection: number[];
  /** What the contour achieves in this direction, where the source can tell. Zero means that nothing lies beyond it. */
  readonly probability?: number;
  /** In years; absent also where the probability is zero. Where bounds cut a predictive tail, it is counted from what they leave. */
  readonly returnPeriod?: number;
  /** In that case, the return period of the whole tail, which holds if the variable can pass its bound. */
  readonly uncutReturnPeriod?: number;
}

export interface Examined {
  readonly points: Points;
  readonly requirement: Requirement;
  readonly certified: Certified;
}

export async function findingAt(
  { points, requirement, certified: { tolerance, capped } }: Examined,
  direction: readonly number[],
  level: number,
): Promise<Finding> {
  const { frame, origin, returnPeriod, probability: allowed } = requirement;
  const reach = outreach(points, direction);
  const shortfall = level - reach;
  const [scaled] = userDirections(frame, [direction]);
  const beyond = async (height: number): Promise<number | undefined> => {
    const found = await origin?.exceedance?.(direction, height + tolerance);
    return Number.isFinite(found) ? found : undefined;
  };
  const yearsOf = (probability: number | undefined): number | undefined =>
    returnPeriod && allowed && probability ? (returnPeriod * allowed) / probability : undefined;
  const whole = origin?.noise && (await origin.evaluate?.([direction]));
  const cut = whole ? whole[0] - capped({ directions: [direction], values: whole })[0] : 0;
  const probability = await beyond(reach + cut);
  const years = yearsOf(probability);
  const uncut = cut > tolerance ? yearsOf(await beyond(reach)) : undefined;
  return {
    shortfall,
    direction: [...direction],
    userShortfall: shortfall / Math.hypot(...scaled),
    userDirection: normalize(scaled),
    ...(probability !== undefined && { probability }),
    ...(years && { returnPeriod: years }),
    ...(uncut && { uncutReturnPeriod: uncut }),
  };
}

/** Each direction belongs to the side nearest to it. The direction of `levels` nearest to a side is straight ahead. */
export async function sideFindings(
  examined: Examined,
  levels: Levels,
  sides: Points,
): Promise<{ ahead: Finding; tightest: Finding }[]> {
  const { directions, values } = levels;
  const gaps = shortfalls(examined.points, levels);
  const owners = directions.map((direction) => largestAt(sides.map((side) => dot(side, direction))));
  const findings = [];
  for (const [index, side] of sides.entries()) {
    const cosines = directions.map((direction) => dot(side, direction));
    const ahead = largestAt(cosines);
    const tightest = owners.includes(index)
      ? largestAt(gaps.map((gap, i) => (owners[i] === index ? gap : -Infinity)))
      : ahead;
    findings.push({
      ahead: await findingAt(examined, directions[ahead], values[ahead]),
      tightest: await findingAt(examined, directions[tightest], values[tightest]),
    });
  }
  return findings;
}
