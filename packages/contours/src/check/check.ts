import { meanWidth, outreaches } from "@envcontour/geometry";
import type { LpBackend } from "@envcontour/lp-backends";
import {
  EnvcontourError,
  farthest,
  intoFrame,
  outOfFrame,
  type Points,
  type RunOptions,
  refuse,
  toCloud,
  type Warning,
} from "#base";
import type { Bound } from "../bounds.js";
import type { Certified } from "../certify.js";
import type { Scope } from "../contour.js";
import { solveMinimal } from "../minimal.js";
import type { Levels } from "../programme/problem.js";
import type { Requirement } from "../requirement/requirement.js";
import { joinLevels, largestAt, NO_LEVELS, shortfalls } from "../shortfall.js";
import { betweenRows } from "./between-rows.js";
import { type Examined, type Finding, findingAt, sideFindings } from "./finding.js";
import { withoutNoise, withoutRoughness } from "./noise.js";
import { outlineDefects } from "./outline.js";
import { searchAllDirections } from "./prove.js";
import { searchBetween } from "./search.js";

/** The audit of a contour against a requirement. */
export interface ContourCheck {
  readonly valid: boolean;
  /** Where the contour was examined. */
  readonly scope: Scope;
  /** The direction in which it falls shortest, or, if it is valid, has least to spare. */
  readonly worst: Finding;
  /** The largest shortfall, as a share of the minimal contour's width in the same direction. */
  readonly relativeShortfall?: number;
  /**
   * A larger shortfall than `worst` between the grid's directions, where an estimated requirement's noise leaves the
   * minimal contour short too. It does not count against `valid`.
   */
  readonly noise?: Finding;
  /** For each direction of the option `sides`: the finding straight ahead, and the tightest of those nearest to it. */
  readonly sides?: { readonly ahead: Finding; readonly tightest: Finding }[];
  readonly checkedDirections: number;
  readonly failingDirections: number;
  /** For each failing direction, the contour's farthest point and the nearest point that would do, in the user's units. */
  readonly failures: [number[], number[]][];
  /** In the frame: of the contour's hull, of our minimal contour, and the least that any valid set can have. */
  readonly meanWidth: number;
  readonly minimalMeanWidth: number;
  readonly lowerBound?: number;
  /** Our minimal contour, in the user's units. */
  readonly minimalVertices: number[][];
  /** In 2-D: how often the outline crosses itself, and whether it is convex. One that is not is judged by its hull. */
  readonly loops?: number;
  readonly convex?: boolean;
  readonly warnings: Warning[];
}

/** Noise is worth reporting where it is this many times the worst shortfall that counts. */
const NOTABLE_NOISE = 1.1;
const VERTEX_LIMIT = 200_000;
/** Edges shorter than this share of the mean width have no direction worth judging. */
const OUTLINE_RESOLUTION = 1e-7;

/**
 * Audits a contour from any tool, given by its vertices in the user's units. A convex failure region that misses the
 * contour's hull is what the requirement speaks of, so the hull is what is judged.
 *
 * @example
 * const { valid, worst } = await checkContour(vertices, { requirement, backend });
 */
export async function checkContour(
  vertices: Points,
  options: RunOptions & {
    readonly requirement: Requirement;
    readonly backend: LpBackend | Promise<LpBackend>;
    readonly bounds?: readonly Bound[];
    /** Unit vectors in the frame that divide all directions among them, each to be reported on. */
    readonly sides?: Points;
  },
): Promise<ContourCheck> {
  const { dimension } = toCloud(vertices, "contour's vertices");
  if (dimension !== options.requirement.variables.length) {
    refuse(
      `The contour has ${dimension} variables, but the requirement has ${options.requirement.variables.length}.`,
    );
  }
  if (vertices.length > VERTEX_LIMIT)
    throw new EnvcontourError(
      "limit-exceeded",
      `A contour to check is limited to ${VERTEX_LIMIT} vertices, and this has ${vertices.length}.`,
    );
  const { bounds, signal, onProgress } = options;
  const backend = await options.backend;
  const { certified, requirement } = await solveMinimal(options.requirement, {
    backend,
    bounds,
    signal,
    onProgress,
  });
  const { frame } = requirement;
  const { tolerance, certificate } = certified;
  const points = intoFrame(frame, vertices);
  const examined = { points, requirement, certified };
  const { levels, scope, noise } = await levelsToMeet(examined, options);
  const gaps = shortfalls(points, levels);
  const worstIndex = largestAt(gaps);
  const worst = await findingAt(examined, levels.directions[worstIndex], levels.values[worstIndex]);
  const cloud = toCloud(points, "contour's vertices");
  const failures = gaps.flatMap((gap, i) => {
    if (gap <= tolerance) return [];
    const along = levels.directions[i];
    const nearest = points[farthest(cloud, along)];
    return [
      outOfFrame(frame, [nearest, nearest.map((value, d) => value + gap * along[d])]) as [number[], number[]],
    ];
  });
  const width = meanWidth(points);
  return {
    valid: failures.length === 0,
    scope,
    worst,
    relativeShortfall: shareOfWidth(levels, gaps, certified),
    ...(noise && noise.shortfall > NOTABLE_NOISE * worst.shortfall && { noise }),
    ...(options.sides && { sides: await sideFindings(examined, levels, options.sides) }),
    checkedDirections: gaps.length,
    failingDirections: failures.length,
    failures,
    meanWidth: width,
    minimalMeanWidth: certified.meanWidth,
    lowerBound: certificate.lowerBound,
    minimalVertices: outOfFrame(frame, certified.polytope.vertices),
    ...(dimension === 2 && outlineDefects(points, OUTLINE_RESOLUTION * width + tolerance)),
    warnings: [
      ...requirement.warnings,
      ...certified.warnings,
      ...(failures.length > 0 ? [] : betweenRows(examined)),
    ],
  };
}

/** The requirement on the minimal contour's grid, and between those directions as far as the source can tell. */
async function levelsToMeet(
  examined: Examined,
  { sides = [], ...run }: RunOptions & { readonly sides?: Points },
): Promise<{ levels: Levels; scope: Scope; noise?: Finding }> {
  const { points, requirement, certified } = examined;
  const { checked, certificate, tolerance, capped } = certified;
  const { origin = {} } = requirement;
  const { sample, evaluate } = origin;
  const ahead =
    evaluate && sides.length > 0
      ? { directions: sides, values: capped({ directions: sides, values: await evaluate(sides) }) }
      : NO_LEVELS;
  if (certificate.proof === "sample" && sample) {
    const { found, decided } = await searchAllDirections(points, sample, tolerance, run);
    return {
      levels: [found, ahead].reduce(joinLevels, checked),
      scope: decided ? "all-directions" : "dense-grid",
    };
  }
  // The other proofs cover our own contour, not this one.
  const { proof } = certificate;
  const scope =
    proof === "lipschitz" ? "listed-directions" : proof === "convexity" ? "dense-grid" : certificate.scope;
  if (!evaluate) return { levels: checked, scope };
  const found = await searchBetween(points, certified, { ...origin, evaluate }, run);
  const { levels, noise } = await withoutNoise(examined, joinLevels(found, ahead));
  return { levels: withoutRoughness(examined, joinLevels(checked, levels)), scope, noise };
}

/** The largest shortfall, as a share of the minimal contour's width in the same direction. */
function shareOfWidth(levels: Levels, gaps: readonly number[], certified: Certified): number {
  const { polytope, tolerance } = certified;
  const failing = levels.directions.filter((_, i) => gaps[i] > tolerance);
  const opposite = failing.map((direction) => direction.map((value) => -value));
  const [ahead, behind] = [failing, opposite].map((along) => outreaches(polytope.vertices, along));
  return gaps
    .filter((gap) => gap > tolerance)
    .reduce((most, gap, i) => Math.max(most, gap / Math.max(gap, ahead[i] + behind[i])), 0);
}
