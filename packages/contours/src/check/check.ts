import { convexHull, meanWidth } from "@envcontour/geometry";
import type { LpBackend } from "@envcontour/lp-backends";
import { tailQuantiles } from "@envcontour/sampling";
import {
  checkpoint,
  dot,
  EnvcontourError,
  normalize,
  type Points,
  type RunOptions,
  toCloud,
  type Warning,
} from "#base";
import type { Bound } from "../bounds.js";
import type { Scope } from "../contour.js";
import { intoFrame, outOfFrame, userDirections } from "../frame.js";
import { solveMinimal } from "../minimal.js";
import type { Levels } from "../programme/problem.js";
import { coneEdges, normalCones } from "../proof/cones.js";
import { sampleSearch } from "../proof/sample-search.js";
import type { Requirement, SampleOrigin } from "../requirement/requirement.js";
import { joinLevels, shortfalls } from "../shortfall.js";
import { outlineDefects } from "./outline.js";

/** The audit of a contour against a requirement. */
export interface ContourCheck {
  readonly valid: boolean;
  /** Where the contour was examined. */
  readonly scope: Scope;
  /** The direction in which it falls shortest, or, if it is valid, has least to spare. */
  readonly worst: {
    /** In the frame; negative where there is room to spare. */
    readonly shortfall: number;
    readonly direction: number[];
    /** The same in the user's units: how far the contour falls short along a unit vector of those. */
    readonly userShortfall: number;
    readonly userDirection: number[];
    /** What the contour achieves in this direction, where the source can tell. Zero means that nothing lies beyond it. */
    readonly probability?: number;
    /** In years; absent also where the probability is zero. */
    readonly returnPeriod?: number;
  };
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
  },
): Promise<ContourCheck> {
  const { dimension } = toCloud(vertices, "contour's vertices");
  if (dimension !== options.requirement.variables.length) {
    throw new EnvcontourError(
      "invalid-argument",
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
  const { frame, origin } = requirement;
  const { tolerance, certificate } = certified;
  const points = intoFrame(frame, vertices);

  let levels = certified.checked;
  // A Lipschitz proof covers our own contour, not this one.
  let scope: Scope = certificate.proof === "lipschitz" ? "listed-directions" : certificate.scope;
  if (certificate.proof === "sample" && origin?.sample) {
    const { found, decided } = await searchAllDirections(points, origin.sample, tolerance, options);
    levels = joinLevels(levels, found);
    if (!decided) scope = "dense-grid";
  }

  const gaps = shortfalls(points, levels);
  const worstIndex = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
  const shortfall = gaps[worstIndex];
  const direction = [...levels.directions[worstIndex]];
  const [scaled] = userDirections(frame, [direction]);
  // Where bounds have cut a fitted tail, its shortfall is counted from what they leave.
  const level = (origin?.wobble && (await origin.evaluate?.([direction]))?.[0]) ?? levels.values[worstIndex];
  const probability = await origin?.exceedance?.(direction, level - shortfall + tolerance);
  const known = probability !== undefined && Number.isFinite(probability);
  const years =
    requirement.returnPeriod &&
    requirement.probability &&
    known &&
    probability > 0 &&
    (requirement.returnPeriod * requirement.probability) / probability;
  const failures = gaps.flatMap((gap, i) => {
    if (gap <= tolerance) return [];
    const along = levels.directions[i];
    const farthest = points.reduce((best, point) => (dot(point, along) > dot(best, along) ? point : best));
    return [
      outOfFrame(frame, [farthest, farthest.map((value, d) => value + gap * along[d])]) as [
        number[],
        number[],
      ],
    ];
  });
  const width = meanWidth(points);
  return {
    valid: failures.length === 0,
    scope,
    worst: {
      shortfall,
      direction,
      userShortfall: shortfall / Math.hypot(...scaled),
      userDirection: normalize(scaled),
      ...(known && { probability }),
      ...(years && { returnPeriod: years }),
    },
    checkedDirections: gaps.length,
    failingDirections: failures.length,
    failures,
    meanWidth: width,
    minimalMeanWidth: certified.meanWidth,
    lowerBound: certificate.lowerBound,
    minimalVertices: outOfFrame(frame, certified.polytope.vertices),
    ...(dimension === 2 && outlineDefects(points, OUTLINE_RESOLUTION * width + tolerance)),
    warnings: [...requirement.warnings, ...certified.warnings],
  };
}

/**
 * The requirement on the contour's own face normals, and wherever between them the cone proof finds it higher still.
 * If the faces all meet it, the points dropped from the widened tail lie inside the contour, as the proof needs.
 */
async function searchAllDirections(
  points: Points,
  sample: SampleOrigin,
  tolerance: number,
  run: RunOptions,
): Promise<{ found: Levels; decided: boolean }> {
  const cones = normalCones(convexHull(points));
  const edges = coneEdges(cones);
  const tail = await sample.widen(edges);
  const found = {
    directions: [...edges],
    values: Array.from(tailQuantiles(tail, { directions: edges, depths: [sample.depth] })[0]),
  };
  const search = sampleSearch(tail, sample.depth);
  let worst = shortfalls(points, found).reduce((most, gap) => Math.max(most, gap), 0);
  let bound = 0;
  cones.forEach(({ vertex, cone }, i) => {
    if (i % 64 === 0) checkpoint(run, "Checking", i / cones.length);
    const result = search(vertex, cone, { floor: worst, tolerance: tolerance / 2, share: 1e-6 });
    bound = Math.max(bound, result.bound);
    if (!result.direction) return;
    worst = result.found;
    found.directions.push(result.direction);
    found.values.push(result.found + dot(vertex, result.direction));
  });
  return { found, decided: worst > tolerance || bound <= 2 * tolerance };
}
