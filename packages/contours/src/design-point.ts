import { convexHull } from "@envcontour/geometry";
import { EnvcontourError, ontoPossible, type Points, type SeaLimit, toCloud } from "#base";

/** About this many points are spread over the boundary before the best few are refined. */
const SURVEY_POINTS = 4000;
const REFINED_STARTS = 8;
/** Refinement halves its step down to this share of a face. */
const SMALLEST_STEP = 1e-7;
/** Above 3-D, a start moves among this many of its nearest and of the best vertices. */
const NEARBY_VERTICES = 24;

interface Candidate {
  readonly corners: Points;
  readonly weights: number[];
  readonly value: number;
}

/**
 * The point of a contour's boundary where a response is largest: the design condition for that response. It surveys
 * every edge (2-D) or face (3-D) and refines the best, so a peak narrower than about 1/1000 of the outline in 2-D, or 1/30
 * of the diameter in 3-D, can be missed. Above 3-D it climbs from the best vertices, through the set as well as on it.
 *
 * Give the `steepnessLimit` wherever there is one. Without it, the answer may be a sea that is too steep to occur.
 *
 * @example
 * const resonance = ([hs, tz]: number[]): number => hs / (1 + (tz - 9) ** 2);
 * designPoint(result.contours[0], resonance, { steepnessLimit: result.steepnessLimit });
 */
export function designPoint(
  contour: { readonly vertices: Points; readonly faces?: Points },
  response: (point: number[]) => number,
  options: { readonly steepnessLimit?: SeaLimit } = {},
): { point: number[]; value: number } {
  const { vertices } = contour;
  const { dimension } = toCloud(vertices, "contour's vertices");
  const onto = options.steepnessLimit
    ? ontoPossible(vertices, options.steepnessLimit)
    : (point: number[]) => point;
  if (!onto)
    throw new EnvcontourError(
      "invalid-data",
      "Every sea of the contour is steeper than the limit. Check the units of its variables.",
    );
  const locate = (corners: Points, weights: readonly number[]): number[] =>
    onto(corners[0].map((_, d) => weights.reduce((sum, weight, j) => sum + weight * corners[j][d], 0)));
  const rate = (corners: Points, weights: number[]): Candidate => {
    const point = locate(corners, weights);
    const value = response([...point]);
    if (!Number.isFinite(value))
      throw new EnvcontourError(
        "invalid-data",
        `The response is ${value} at (${point.join(", ")}). It must be finite on the whole contour.`,
      );
    return { corners, weights, value };
  };
  const best = (candidates: Candidate[]): Candidate[] => candidates.sort((a, b) => b.value - a.value);

  const spans = vertices[0].map(
    (_, d) => vertices.reduce((most, vertex) => Math.max(most, Math.abs(vertex[d] - vertices[0][d])), 0) || 1,
  );
  const apart = (a: readonly number[], b: readonly number[]): number =>
    Math.hypot(...a.map((value, d) => (value - b[d]) / spans[d]));
  let starts: Candidate[];
  if (dimension <= 3) {
    const pieces = boundaryPieces(contour);
    const spacing = pieces[0].length === 2 ? 3 / SURVEY_POINTS : 1.5 / Math.sqrt(SURVEY_POINTS);
    starts = pieces.map((corners) => {
      const longest = Math.max(
        ...corners.map((corner, j) => apart(corner, corners[(j + 1) % corners.length])),
      );
      return best(
        lattice(corners.length, Math.max(1, Math.ceil(longest / spacing))).map((weights) =>
          rate(corners, weights),
        ),
      )[0];
    });
    starts = best(starts).slice(0, 4 * REFINED_STARTS);
  } else {
    const ranked = best(vertices.map((vertex) => rate([vertex], [1]))).map(({ corners }) => corners[0]);
    starts = ranked.slice(0, REFINED_STARTS).map((start) => {
      const nearest = vertices
        .map((vertex) => ({ vertex, distance: apart(vertex, start) }))
        .sort((a, b) => a.distance - b.distance);
      const corners = [
        ...new Set([
          start,
          ...nearest.slice(0, NEARBY_VERTICES).map(({ vertex }) => vertex),
          ...ranked.slice(0, NEARBY_VERTICES),
        ]),
      ];
      return rate(
        corners,
        corners.map((_, j) => (j === 0 ? 1 : 0)),
      );
    });
  }
  const [winner] = best(starts.map((start) => climb(start, rate)));
  return { point: locate(winner.corners, winner.weights), value: winner.value };
}

/** Triangles in 3-D; edges in 2-D, and for a 3-D set without faces. */
function boundaryPieces(contour: { readonly vertices: Points; readonly faces?: Points }): Points[] {
  const { vertices, faces } =
    contour.vertices[0].length === 3 && !contour.faces ? convexHull(contour.vertices) : contour;
  if (faces?.length) return faces.map((face) => face.map((index) => vertices[index]));
  return vertices.map((vertex, i) => [vertex, vertices[(i + 1) % vertices.length]]);
}

/** All weights of two or three corners that are multiples of 1 / steps. */
function lattice(corners: number, steps: number): number[][] {
  const all: number[][] = [];
  for (let i = 0; i <= steps; i++) {
    if (corners === 2) all.push([i / steps, 1 - i / steps]);
    else for (let j = 0; i + j <= steps; j++) all.push([i / steps, j / steps, (steps - i - j) / steps]);
  }
  return all;
}

/** Compass search: shifts weight from corner to corner while that helps, in ever smaller steps. */
function climb(start: Candidate, rate: (corners: Points, weights: number[]) => Candidate): Candidate {
  let current = start;
  for (let step = 0.5; step > SMALLEST_STEP; step /= 2) {
    for (let sweep = 0, improved = true; improved && sweep < 20; sweep++) {
      improved = false;
      for (let from = 0; from < start.weights.length; from++) {
        for (let to = 0; to < start.weights.length && current.weights[from] > 0; to++) {
          if (to === from) continue;
          const { weights } = current;
          const shift = Math.min(step, weights[from]);
          const trial = rate(
            start.corners,
            weights.with(from, weights[from] - shift).with(to, weights[to] + shift),
          );
          if (trial.value > current.value) [current, improved] = [trial, true];
        }
      }
    }
  }
  return current;
}
