import type { PointCloud } from "#base";

/** A group holds at most the square root of the number of planes, or this many. */
const SMALLEST_LIMIT = 12;

/**
 * Finds the plane that a point violates most without trying them all. Planes with nearby normals form groups, and
 * for a plane of a group ⟨x, u⟩ − B ≤ excess + ⟨x − anchor, mean⟩ + radius · ‖x − anchor‖, which rules out all but
 * the groups near x. That holds for any anchor, and stays true while offsets only rise.
 */
export class PlaneGroups {
  /** Vectors are padded to three entries, so that the loops can write those out. */
  private readonly width: number;
  private readonly offsets: Float64Array;
  /** The planes and their normals, group by group. Group g runs from `starts[g]` to `starts[g + 1]`. */
  private readonly planes: Int32Array;
  private readonly normals: Float64Array;
  private readonly starts: Int32Array;
  private readonly groupOf: Int32Array;
  /** Every normal of a group is within its radius of its mean. */
  private readonly means: Float64Array;
  private readonly radii: Float64Array;
  /** A point near each group's faces, and the most by which it violates one of them. */
  private readonly anchors: Float64Array;
  private readonly excesses: Float64Array;
  /** During a search: each group's bound, and the violation to beat. */
  private readonly bounds: Float64Array;
  private readonly worst = new Float64Array(1);

  /** `offsets` is read, not copied. */
  constructor(cloud: PointCloud, offsets: Float64Array) {
    const { dimension, coordinates } = cloud;
    const count = coordinates.length / dimension;
    const width = Math.max(3, dimension);
    const all = Array.from({ length: count }, (_, plane) => plane);
    const groups = divide(cloud, all, Math.max(SMALLEST_LIMIT, Math.sqrt(count)));
    this.width = width;
    this.offsets = offsets;
    this.planes = Int32Array.from(groups.flat());
    this.normals = new Float64Array(width * count);
    this.starts = new Int32Array(groups.length + 1);
    this.groupOf = new Int32Array(count);
    this.means = new Float64Array(width * groups.length);
    this.radii = new Float64Array(groups.length);
    this.excesses = new Float64Array(groups.length).fill(Infinity);
    this.bounds = new Float64Array(groups.length);
    groups.forEach((planes, g) => {
      const mean = meanOf(cloud, planes);
      this.means.set(mean, width * g);
      this.starts[g + 1] = this.starts[g] + planes.length;
      planes.forEach((plane, k) => {
        let squared = 0;
        for (let d = 0; d < dimension; d++) {
          this.normals[width * (this.starts[g] + k) + d] = coordinates[dimension * plane + d];
          squared += (coordinates[dimension * plane + d] - mean[d]) ** 2;
        }
        this.radii[g] = Math.max(this.radii[g], Math.sqrt(squared));
        this.groupOf[plane] = g;
      });
    });
    this.anchors = this.means.slice();
  }

  /** Offers a point near a plane's face as its group's anchor. Call `refresh` before the next search. */
  anchorAt(plane: number, point: Float64Array): void {
    this.anchors.set(point, this.width * this.groupOf[plane]);
  }

  refresh(): void {
    const { width, planes, normals, starts, anchors, offsets } = this;
    for (let g = 0; g < this.excesses.length; g++) {
      let most = -Infinity;
      for (let k = starts[g]; k < starts[g + 1]; k++) {
        let excess = -offsets[planes[k]];
        for (let d = 0; d < width; d++) excess += normals[width * k + d] * anchors[width * g + d];
        if (excess > most) most = excess;
      }
      this.excesses[g] = most;
    }
  }

  /** One plane from each group. */
  representatives(): number[] {
    return Array.from(this.radii, (_, g) => this.planes[(this.starts[g] + this.starts[g + 1]) >> 1]);
  }

  mostViolated(point: Float64Array, skip: number, least: number): number {
    const { width, means, radii, anchors, excesses, bounds, worst } = this;
    const x = point[0];
    const y = point[1];
    const z = point.length > 2 ? point[2] : 0;
    let likeliest = 0;
    let highest = -Infinity;
    for (let g = 0, at = 0; g < bounds.length; g++, at += width) {
      const dx = x - anchors[at];
      const dy = y - anchors[at + 1];
      const dz = z - anchors[at + 2];
      let along = dx * means[at] + dy * means[at + 1] + dz * means[at + 2];
      let squared = dx * dx + dy * dy + dz * dz;
      for (let d = 3; d < width; d++) {
        const step = point[d] - anchors[at + d];
        along += step * means[at + d];
        squared += step * step;
      }
      const bound = excesses[g] + along + radii[g] * Math.sqrt(squared);
      bounds[g] = bound;
      if (bound > highest) {
        highest = bound;
        likeliest = g;
      }
    }
    // A large violation found first rules out most of the other groups.
    worst[0] = least;
    let found = this.scan(likeliest, point, skip, -1);
    for (let g = 0; g < bounds.length; g++)
      if (bounds[g] > worst[0] && g !== likeliest) found = this.scan(g, point, skip, found);
    return found;
  }

  /** The plane of a group that beats the worst violation so far, or else `before`. */
  private scan(group: number, point: Float64Array, skip: number, before: number): number {
    const { width, planes, normals, offsets } = this;
    const x = point[0];
    const y = point[1];
    const z = point.length > 2 ? point[2] : 0;
    const end = this.starts[group + 1];
    let worst = this.worst[0];
    let found = before;
    for (let k = this.starts[group], at = width * k; k < end; k++, at += width) {
      let excess = normals[at] * x + normals[at + 1] * y - offsets[planes[k]] + normals[at + 2] * z;
      for (let d = 3; d < width; d++) excess += normals[at + d] * point[d];
      if (excess > worst && planes[k] !== skip) {
        worst = excess;
        found = planes[k];
      }
    }
    this.worst[0] = worst;
    return found;
  }
}

function meanOf({ dimension, coordinates }: PointCloud, planes: readonly number[]): Float64Array {
  const sum = new Float64Array(dimension);
  for (let k = 0; k < planes.length; k++)
    for (let d = 0; d < dimension; d++) sum[d] += coordinates[dimension * planes[k] + d];
  return sum.map((value) => value / planes.length);
}

/** Halves the planes along their normals' widest spread, until no part has more than `size`. */
function divide(cloud: PointCloud, planes: number[], size: number): number[][] {
  if (planes.length <= size) return [planes];
  const { dimension, coordinates } = cloud;
  const spreads = meanOf(cloud, planes).map((middle, d) => {
    let sum = 0;
    for (let k = 0; k < planes.length; k++) sum += (coordinates[dimension * planes[k] + d] - middle) ** 2;
    return sum;
  });
  const axis = spreads.indexOf(Math.max(...spreads));
  planes.sort((a, b) => coordinates[dimension * a + axis] - coordinates[dimension * b + axis]);
  const half = planes.length >> 1;
  return [...divide(cloud, planes.slice(0, half), size), ...divide(cloud, planes.slice(half), size)];
}
