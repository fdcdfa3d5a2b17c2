import type { Points } from "#base";

/** Planes with nearby normals, stored side by side. */
interface Group {
  readonly planes: Int32Array;
  readonly normals: Float64Array;
  /** Every normal is within `radius` of `mean`. */
  readonly mean: Float64Array;
  readonly radius: number;
  /** A point near the group's faces, and the most by which it violates one of them. */
  readonly anchor: Float64Array;
  excess: number;
}

/**
 * Finds the plane that a point violates most without trying them all. For a plane of a group,
 * ⟨x, u⟩ − B ≤ excess + ⟨x − anchor, mean⟩ + radius · ‖x − anchor‖, which rules out all but the groups near x.
 * That holds for any anchor, and stays true while offsets only rise.
 */
export class PlaneGroups {
  private readonly groups: Group[] = [];
  private readonly groupOf: Group[] = [];
  private readonly offsets: Float64Array;

  /** `offsets` is read, not copied. */
  constructor(normals: Points, offsets: Float64Array) {
    this.offsets = offsets;
    this.divide(
      normals,
      normals.map((_, plane) => plane),
      Math.max(12, Math.sqrt(normals.length)),
    );
  }

  /** Offers a point near a plane's face as its group's anchor. Call `refresh` before the next search. */
  anchorAt(plane: number, point: Float64Array): void {
    this.groupOf[plane].anchor.set(point);
  }

  refresh(): void {
    for (const group of this.groups) {
      const { planes, normals, anchor } = group;
      group.excess = -Infinity;
      for (let k = 0, at = 0; k < planes.length; k++) {
        let excess = -this.offsets[planes[k]];
        for (let d = 0; d < anchor.length; d++) excess += normals[at++] * anchor[d];
        group.excess = Math.max(group.excess, excess);
      }
    }
  }

  /** One plane from each group. */
  representatives(): number[] {
    return this.groups.map(({ planes }) => planes[planes.length >> 1]);
  }

  mostViolated(point: Float64Array, skip: number, least: number): number {
    const { groups, offsets } = this;
    const dimension = point.length;
    const x = point[0];
    const y = point[1];
    const z = dimension > 2 ? point[2] : 0;
    let worst = least;
    let found = -1;
    for (let g = 0; g < groups.length; g++) {
      const { planes, normals, mean, radius, anchor, excess: base } = groups[g];
      let room = worst - base;
      let squared = 0;
      for (let d = 0; d < dimension; d++) {
        const step = point[d] - anchor[d];
        room -= step * mean[d];
        squared += step * step;
      }
      if (room >= 0 && room * room >= radius * radius * squared) continue;
      for (let k = 0, at = 0; k < planes.length; k++, at += dimension) {
        let excess = normals[at] * x + normals[at + 1] * y - offsets[planes[k]];
        if (dimension > 2) excess += normals[at + 2] * z;
        for (let d = 3; d < dimension; d++) excess += normals[at + d] * point[d];
        if (excess > worst && planes[k] !== skip) {
          worst = excess;
          found = planes[k];
        }
      }
    }
    return found;
  }

  private divide(normals: Points, planes: number[], size: number): void {
    const mean = Float64Array.from(
      normals[0],
      (_, d) => planes.reduce((sum, plane) => sum + normals[plane][d], 0) / planes.length,
    );
    if (planes.length > size) {
      const spreads = mean.map((middle, d) =>
        planes.reduce((sum, plane) => sum + (normals[plane][d] - middle) ** 2, 0),
      );
      const axis = spreads.indexOf(Math.max(...spreads));
      planes.sort((a, b) => normals[a][axis] - normals[b][axis]);
      this.divide(normals, planes.slice(0, planes.length >> 1), size);
      this.divide(normals, planes.slice(planes.length >> 1), size);
      return;
    }
    const radius = Math.max(
      ...planes.map((plane) => Math.hypot(...normals[plane].map((value, d) => value - mean[d]))),
    );
    const group = {
      planes: Int32Array.from(planes),
      normals: Float64Array.from(planes.flatMap((plane) => normals[plane])),
      mean,
      radius,
      anchor: mean.slice(),
      excess: Infinity,
    };
    this.groups.push(group);
    for (const plane of planes) this.groupOf[plane] = group;
  }
}
