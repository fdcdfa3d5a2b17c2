import { centroid, dot, type PointCloud, type Points, toCloud } from "#base";
import { FarthestPoints } from "#tree";
import { type Box, clamp } from "../bounds.js";
import type { Levels } from "../programme/problem.js";

/**
 * A convex set that is made to reach more levels without a solver: where it falls short, its farthest point is lifted
 * that far and joins it. That costs a little more width than solving again would, and a small part of the time.
 */
export class LiftedSet {
  /** The points that have joined the vertices. */
  private readonly lifted: number[][] = [];
  private readonly vertices: Points;
  private readonly cloud: PointCloud;
  private readonly farthest: FarthestPoints;
  private readonly box: Box;
  private readonly tolerance: number;

  /** Lifted points stay inside the box. A shortfall within the tolerance counts as none. */
  constructor(vertices: Points, box: Box, tolerance: number) {
    this.vertices = vertices;
    this.cloud = toCloud(vertices, "vertices");
    this.farthest = new FarthestPoints(this.cloud);
    this.box = box;
    this.tolerance = tolerance;
  }

  points(): number[][] {
    return [...this.vertices, ...this.lifted] as number[][];
  }

  outreaches(directions: Points): number[] {
    const reaches = this.farthest.outreaches(directions);
    raise(reaches, this.lifted, directions);
    return reaches;
  }

  /** Lifts the set to the levels, the worst first. `reaches` are its outreaches in their directions, and are kept so. */
  reach({ directions, values }: Levels, reaches = this.outreaches(directions)): void {
    const short: number[] = [];
    for (let i = 0; i < values.length; i++) if (values[i] - reaches[i] > this.tolerance) short.push(i);
    const fresh: number[][] = [];
    for (const i of short.sort((a, b) => values[b] - reaches[b] - (values[a] - reaches[a]))) {
      const direction = directions[i];
      const reach = fresh.reduce((most, point) => Math.max(most, dot(point, direction)), reaches[i]);
      if (values[i] - reach <= this.tolerance) continue;
      fresh.push(this.moved(this.pointAt(direction, reach), direction, values[i]));
      this.lifted.push(fresh[fresh.length - 1]);
    }
    raise(reaches, fresh, directions);
  }

  /** The middle of the points that reach that far, so that rounding does not choose among them. */
  private pointAt(direction: readonly number[], reach: number): number[] {
    const { dimension, coordinates } = this.cloud;
    const least = reach - this.tolerance;
    const tied: (readonly number[])[] = this.lifted.filter((point) => dot(point, direction) >= least);
    for (let at = 0, i = 0; at < coordinates.length; i++) {
      let height = 0;
      for (let d = 0; d < dimension; d++) height += coordinates[at++] * direction[d];
      if (height >= least) tied.push(this.vertices[i]);
    }
    return centroid(tied);
  }

  /** A point moved along a direction up to a level. Where it meets a side of the box, it slides along that. */
  private moved(start: number[], direction: readonly number[], level: number): number[] {
    const { min, max } = this.box;
    let point = start;
    for (let slides = 0; slides <= direction.length; slides++) {
      const way = direction.map((part, d) => (point[d] === (part > 0 ? max : min)[d] ? 0 : part));
      const length = (level - dot(point, direction)) / dot(way, direction);
      if (!(length > 0 && length < Infinity)) break;
      point = clamp(
        this.box,
        point.map((value, d) => value + length * way[d]),
      );
    }
    return point;
  }
}

/** Raises outreaches to those of more points. */
function raise(reaches: number[], points: Points, directions: Points): void {
  if (points.length === 0) return;
  new FarthestPoints(toCloud(points, "points")).outreaches(directions).forEach((reach, i) => {
    if (reach > reaches[i]) reaches[i] = reach;
  });
}
