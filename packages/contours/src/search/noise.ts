// How far a requirement may rise where it has not been evaluated. The factors were chosen on four 3-D records, and
// docs/validation.md shows how they do on others. They steer the search and the margin, and never the requirement.
import type { Noise } from "../requirement/requirement.js";

/** In radii: what stands for the noise of a requirement that states none. */
export const PLAIN_NOISE = 1e-3;
/** In radians: the angle over which a level wanders by its typical noise. */
const NOISE_ANGLE = 0.1;
/** A spike is sought as if it rose by this share of its height, and by no more than so many times the typical noise. */
const SPIKE = { share: 0.7, most: 3 };
/** A cell may hide this many times its bend, and less in proportion once it is narrower than the angle, in radians. */
const BEND = { times: 2, angle: 0.02 };
/** A margin is this share of the typical noise. Where that is small, it is between these shares of the usual noise. */
const MARGIN = { share: 0.95, least: 0.55, most: 1.05 };
/** In radii. A short return period has little noise and gets less of the search, which this makes up for. */
export const LEAST_MARGIN = 1.5e-3;

export interface Roughness extends Noise {
  /** How far a level lay from the line through its two neighbours, when they were last evaluated. */
  readonly bend: number;
}

/**
 * How far the requirement may rise within a cell of this width. It wanders like a random walk, by the root of the
 * angle. Across a thin contour it wanders faster than its own noise suggests, since a small turn brings in the spread
 * along the contour, so the `usual` noise of all directions counts as much. A requirement that states no noise
 * may have jumps, which are no smaller in a narrow cell.
 */
export function expectedRise({ typical, spike, bend }: Roughness, width: number, usual?: number): number {
  if (usual === undefined) return typical * Math.sqrt(width / NOISE_ANGLE) + BEND.times * bend;
  const wander = Math.sqrt(typical * usual) + SPIKE.share * Math.min(spike, SPIKE.most * typical);
  return wander * Math.sqrt(width / NOISE_ANGLE) + BEND.times * bend * Math.min(1, width / BEND.angle);
}

/**
 * How far a face is moved out for what the search has missed. The typical noise is about a tenth of a 50-year return
 * period. The faces across a thin contour get more: spikes there are too narrow to find, and cost little width to cover.
 */
export function marginOf({ typical, spike }: Noise, usual: number): number {
  const thin = Math.min(
    Math.max(MARGIN.share * (typical + spike), MARGIN.least * usual),
    MARGIN.most * usual,
  );
  return Math.max(MARGIN.share * typical, thin);
}
