import { faceNormals, nearestPoints, outreaches } from "@envcontour/geometry";
import { tailQuantiles } from "@envcontour/sampling";
import { centroid, dot, normalize, type Points, pause, type RunOptions } from "#base";
import type { Certified } from "../certify.js";
import type { Levels } from "../programme/problem.js";
import { spacing } from "../requirement/directions.js";
import type { Searchable } from "../requirement/requirement.js";
import { joinLevels, largestAt, NO_LEVELS, shortfalls } from "../shortfall.js";
import { climb } from "./climb.js";

/** The most directions to evaluate in which the contour lies inside the minimal one, and in which it does not. */
const MOST_SUSPECTS = 4000;
const MOST_OTHERS = 100;
/** Finding the nearest point of a hull passes over its vertices about ten times: this many pairs take a second or two. */
const MOST_PAIRS = 4e7;
/** Directions and points that agree to this many parts are one. */
const SAME = 1e7;
/** So many patches, this many radians apart, each of so many vertices, give so many faces each. */
const PATCH = { count: 40, apart: 0.05, vertices: 30, faces: 20 };
const CLIMB = { starts: 12, rounds: 5, stream: 100 };
/** In 2-D a round is cheap, and this many close in on the edge of a jump to about 10⁻⁵ radians. */
const PLANAR_ROUNDS = 13;
/** In 2-D so many directions are also tried around the tightest known one, for spikes that a climb steps over. */
const FAN = 300;

const keyOf = (point: readonly number[]): string => point.map((value) => Math.round(value * SAME)).join();

/**
 * The requirement between a grid's directions, wherever a contour is likeliest to fall short of it. A convex
 * requirement that fails anywhere fails on a face's normal, and fails worst on the way from the contour to a point that
 * it lacks. Any other needs the climb from the tightest directions too.
 */
export async function searchBetween(
  points: Points,
  certified: Certified,
  origin: Searchable,
  run: RunOptions,
): Promise<Levels> {
  const { checked, polytope, capped, radius, tolerance } = certified;
  const dimension = points[0].length;
  await pause(run, "Checking", 0);
  const faces = faceNormals(points);
  const fresh = new Map(
    [...(faces ?? []), ...waysOut(points, polytope.vertices, tolerance)].map((direction) => [
      keyOf(direction),
      direction,
    ]),
  );
  for (const direction of checked.directions) fresh.delete(keyOf(direction));
  const step = spacing(checked.values.length, dimension);
  const directions = [
    ...deepest([...fresh.values()], points, polytope.vertices, tolerance),
    ...(dimension === 2 ? fanAround(checked.directions[largestAt(shortfalls(points, checked))], step) : []),
  ];

  // A sample's tail holds only the points that matter in the directions that it was drawn for.
  const { sample, noise } = origin;
  const tail = sample && directions.length > 0 && (await sample.widen(directions));
  const evaluate = async (along: Points): Promise<number[]> =>
    capped({
      directions: along,
      values: tail
        ? Array.from(tailQuantiles(tail, { directions: along, depths: [sample.depth] })[0])
        : await origin.evaluate(along),
    });
  const found = directions.length > 0 ? { directions, values: await evaluate(directions) } : NO_LEVELS;
  await pause(run, "Checking", 0.5);
  const climbed = await climb(
    points,
    joinLevels(checked, found),
    { evaluate, noise },
    {
      ...CLIMB,
      ...(dimension === 2 && { rounds: PLANAR_ROUNDS }),
      starts: CLIMB.starts * dimension ** 2,
      step,
      radius,
    },
  );
  const searched = joinLevels(found, climbed);
  if (faces) return searched;
  const near = facesNear(points, joinLevels(checked, searched));
  return joinLevels(searched, { directions: near, values: await evaluate(near) });
}

/** Even directions within an angle of one in 2-D. */
function fanAround([x, y]: readonly number[], angle: number): number[][] {
  return Array.from({ length: FAN }, (_, i) => {
    const turn = angle * ((2 * i + 1) / FAN - 1);
    return normalize([x - turn * y, y + turn * x]);
  });
}

/** Where faces are too many to list: those of the vertices that reach farthest in each of the tightest directions. */
function facesNear(points: Points, levels: Levels): number[][] {
  const gaps = shortfalls(points, levels);
  const tightest = new Map<string, readonly number[]>();
  for (const i of [...gaps.keys()].sort((a, b) => gaps[b] - gaps[a])) {
    const direction = levels.directions[i];
    tightest.set(direction.map((value) => Math.round(value / PATCH.apart)).join(), direction);
    if (tightest.size === PATCH.count) break;
  }
  const middle = centroid(points);
  return [...tightest.values()].flatMap((direction) => {
    const reaches = points.map((point) => dot(point, direction));
    const least = Float64Array.from(reaches).sort().at(-PATCH.vertices) ?? -Infinity;
    const patch = points.filter((_, i) => reaches[i] >= least).slice(0, PATCH.vertices);
    const normals = new Map(faceNormals([...patch, middle])?.map((normal) => [keyOf(normal), normal]));
    return [direction.slice(), ...normals.values()]
      .sort((a, b) => dot(b, direction) - dot(a, direction))
      .slice(0, PATCH.faces);
  });
}

/** The direction from the contour to each vertex of the minimal one that lies outside it. */
function waysOut(points: Points, minimal: Points, tolerance: number): number[][] {
  const own = new Set(points.map(keyOf));
  const others = minimal.filter((vertex) => !own.has(keyOf(vertex)));
  const step = Math.ceil((others.length * points.length) / MOST_PAIRS);
  const targets = others.filter((_, i) => i % step === 0);
  return nearestPoints(points, targets)
    .map((nearest, i) => targets[i].map((value, d) => value - nearest[d]))
    .filter((way) => Math.hypot(...way) > tolerance)
    .map(normalize);
}

/** The directions in which the contour lies deepest inside the minimal one, which meets the requirement. */
function deepest(directions: Points, points: Points, minimal: Points, tolerance: number): Points {
  const [theirs, ours] = [points, minimal].map((set) => outreaches(set, directions));
  const ranked = directions
    .map((direction, i) => ({ direction, depth: ours[i] - theirs[i] }))
    .sort((a, b) => b.depth - a.depth);
  const suspects = ranked.filter(({ depth }) => depth > tolerance).length;
  return ranked.slice(0, Math.min(suspects, MOST_SUSPECTS) + MOST_OTHERS).map(({ direction }) => direction);
}
