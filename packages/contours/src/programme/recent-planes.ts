import type { PointCloud } from "#base";

const REMEMBERED = 48;

/** The planes of the latest bases. Neighbouring directions share most of theirs, so these are tried before all others. */
export class RecentPlanes {
  private readonly normals: PointCloud;
  private readonly offsets: Float64Array;
  private readonly ring = new Int32Array(REMEMBERED);
  private readonly held: Uint8Array;
  private added = 0;

  /** `offsets` is read, not copied. */
  constructor(normals: PointCloud, offsets: Float64Array) {
    this.normals = normals;
    this.offsets = offsets;
    this.held = new Uint8Array(normals.coordinates.length / normals.dimension);
  }

  /** Sides of the simplex method's box are ignored. */
  add(plane: number): void {
    if (plane >= this.held.length || this.held[plane]) return;
    const slot = this.added % REMEMBERED;
    if (this.added++ >= REMEMBERED) this.held[this.ring[slot]] = 0;
    this.ring[slot] = plane;
    this.held[plane] = 1;
  }

  mostViolated(point: Float64Array, skip: number, least: number): number {
    const { ring, offsets } = this;
    const { dimension, coordinates } = this.normals;
    const x = point[0];
    const y = point[1];
    const z = dimension > 2 ? point[2] : 0;
    let worst = least;
    let found = -1;
    for (let k = Math.min(this.added, REMEMBERED) - 1; k >= 0; k--) {
      const plane = ring[k];
      const at = dimension * plane;
      let excess = coordinates[at] * x + coordinates[at + 1] * y - offsets[plane];
      if (dimension > 2) excess += coordinates[at + 2] * z;
      for (let d = 3; d < dimension; d++) excess += coordinates[at + d] * point[d];
      if (excess > worst && plane !== skip) {
        worst = excess;
        found = plane;
      }
    }
    return found;
  }
}
