import type { Points } from "#base";

/** Thinner cones are lines, which the cones beside them hold. */
const ON_PLANE = 1e-15;

/**
 * Cones in 2-D or 3-D, each a part of the one below it, in one flat array: a proof cuts some hundred thousand.
 * A cone is its unit edges in order around it, as x, y, z, with z zero in 2-D.
 */
export class ConeStack {
  edges = new Float64Array(1024);
  /** What `centre` last found: a unit vector inside a cone, then the cosine of its largest angle to any other. */
  readonly axis = new Float64Array(4);
  private readonly starts = [0, 0];
  /** The unit normal of the plane that `clip` cuts along, then room to work it out. */
  private readonly normal = new Float64Array(6);
  private dimension = 3;

  /** Puts a cone at the bottom, and returns that level. */
  load(cone: Points): number {
    this.dimension = cone[0].length;
    this.reserve(3 * cone.length);
    for (let i = 0; i < cone.length; i++)
      for (let d = 0; d < 3; d++) this.edges[3 * i + d] = d < this.dimension ? cone[i][d] : 0;
    this.starts[1] = 3 * cone.length;
    return 0;
  }

  start(level: number): number {
    return this.starts[level];
  }

  size(level: number): number {
    return (this.starts[level + 1] - this.starts[level]) / 3;
  }

  cone(level: number): number[][] {
    const rows: number[][] = [];
    for (let at = this.starts[level]; at < this.starts[level + 1]; at += 3)
      rows.push(this.row(this.edges, at));
    return rows;
  }

  /** A copy of the axis. */
  direction(): number[] {
    return this.row(this.axis, 0);
  }

  centre(level: number): void {
    const { edges, axis } = this;
    const from = this.starts[level];
    const end = this.starts[level + 1];
    for (let d = 0; d < 3; d++) {
      let sum = 0;
      for (let at = from + d; at < end; at += 3) sum += edges[at];
      axis[d] = sum;
    }
    toUnit(axis, 0);
    let cosine = 1;
    for (let at = from; at < end; at += 3) cosine = Math.min(cosine, height(edges, at, axis));
    axis[3] = cosine;
  }

  /** Sets the plane on which two points reach equally far, with its normal towards the second. */
  aimBetween(point: readonly number[], other: readonly number[]): void {
    for (let d = 0; d < 3; d++) this.normal[d] = d < point.length ? other[d] - point[d] : 0;
    toUnit(this.normal, 0);
  }

  /** Puts above a cone its part with side · ⟨u, normal⟩ ≤ 0; empty if that part has no width. */
  clip(level: number, side: number): void {
    const from = this.starts[level];
    const end = this.starts[level + 1];
    this.reserve(end + 2 * (end - from));
    const { edges, normal } = this;
    let inside = false;
    let outside = false;
    let to = end;
    let own = side * height(edges, from, normal);
    for (let at = from; at < end; at += 3) {
      const next = at + 3 < end ? at + 3 : from;
      const other = side * height(edges, next, normal);
      inside ||= own < 0;
      outside ||= own > 0;
      if (own <= 0) for (let d = 0; d < 3; d++) edges[to++] = edges[at + d];
      // An arc has two ends but only one side.
      if (own * other < 0 && (end - from > 6 || at === from)) {
        for (let d = 0; d < 3; d++)
          edges[to++] = Math.abs(other) * edges[at + d] + Math.abs(own) * edges[next + d];
        toUnit(edges, to - 3);
      }
      own = other;
    }
    this.starts[level + 2] = outside && !inside ? end : to;
  }

  /** Puts above a cone one of its halves, by `side` 1 or −1, cut across its longest span. */
  halve(level: number, side: number): void {
    const { edges, normal } = this;
    const from = this.starts[level];
    const end = this.starts[level + 1];
    let longest = 0;
    let one = from;
    let other = from;
    for (let i = from; i < end; i += 3) {
      for (let j = from; j < i; j += 3) {
        const x = edges[i] - edges[j];
        const y = edges[i + 1] - edges[j + 1];
        const z = edges[i + 2] - edges[j + 2];
        if (x * x + y * y + z * z <= longest) continue;
        longest = x * x + y * y + z * z;
        one = i;
        other = j;
      }
    }
    for (let d = 0; d < 3; d++) {
      normal[d] = edges[one + d] - edges[other + d];
      normal[3 + d] = edges[one + d] + edges[other + d];
    }
    if (longest > 0) {
      toUnit(normal, 0);
      toUnit(normal, 3);
      // Rounding in the edges' lengths would tilt the plane off a very small cone.
      const tilt = normal[0] * normal[3] + normal[1] * normal[4] + normal[2] * normal[5];
      for (let d = 0; d < 3; d++) normal[d] -= tilt * normal[3 + d];
      toUnit(normal, 0);
    }
    this.clip(level, side);
    // A single direction is all in its first half.
    if (longest === 0 && side < 0) this.starts[level + 2] = end;
  }

  private row(vectors: Float64Array, at: number): number[] {
    return this.dimension > 2
      ? [vectors[at], vectors[at + 1], vectors[at + 2]]
      : [vectors[at], vectors[at + 1]];
  }

  private reserve(length: number): void {
    if (length <= this.edges.length) return;
    const longer = new Float64Array(2 * length);
    longer.set(this.edges);
    this.edges = longer;
  }
}

function toUnit(vectors: Float64Array, at: number): void {
  const x = vectors[at];
  const y = vectors[at + 1];
  const z = vectors[at + 2];
  const length = Math.sqrt(x * x + y * y + z * z);
  vectors[at] = x / length;
  vectors[at + 1] = y / length;
  vectors[at + 2] = z / length;
}

function height(edges: Float64Array, at: number, normal: Float64Array): number {
  const value = edges[at] * normal[0] + edges[at + 1] * normal[1] + edges[at + 2] * normal[2];
  return Math.abs(value) > ON_PLANE ? value : 0;
}
