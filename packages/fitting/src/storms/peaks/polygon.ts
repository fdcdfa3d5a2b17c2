/** Marks a side of the starting square, which no cut made. */
export const NO_CUT = -1;

/** A convex polygon that is cut down from a square, with the label of the cut that made each side. */
export class Polygon {
  count = 0;
  /** For each corner, the label of the side that starts there. */
  labels: Int32Array;
  /** The bounding box, as its middle and its half-widths. */
  readonly box = new Float64Array(4);
  private corners: Float64Array;
  private spareCorners: Float64Array;
  private spareLabels: Int32Array;
  private readonly heights: Float64Array;

  /** A cut adds one corner at the most, or a few where rounding has bent a side. */
  constructor(mostCuts: number) {
    const room = 2 * (mostCuts + 4);
    this.labels = new Int32Array(room);
    this.spareLabels = new Int32Array(room);
    this.corners = new Float64Array(2 * room);
    this.spareCorners = new Float64Array(2 * room);
    this.heights = new Float64Array(room);
  }

  reset(half: number): void {
    const { corners, labels, box } = this;
    for (let corner = 0; corner < 4; corner++) {
      corners[2 * corner] = corner === 0 || corner === 3 ? -half : half;
      corners[2 * corner + 1] = corner < 2 ? -half : half;
      labels[corner] = NO_CUT;
    }
    box[0] = box[1] = 0;
    box[2] = box[3] = half;
    this.count = 4;
  }

  /** Keeps the part with a + b s + c t ≥ 0, where `line` holds a, b and c. False if none is left. */
  cut(line: Float64Array, label: number): boolean {
    const { corners, labels, heights, spareCorners, spareLabels, count, box } = this;
    let outside = 0;
    for (let i = 0; i < count; i++) {
      heights[i] = line[0] + line[1] * corners[2 * i] + line[2] * corners[2 * i + 1];
      if (heights[i] < 0) outside++;
    }
    if (outside === 0 || outside === count) return outside < count;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const next = i + 1 < count ? i + 1 : 0;
      if (heights[i] >= 0) {
        spareCorners[2 * kept] = corners[2 * i];
        spareCorners[2 * kept + 1] = corners[2 * i + 1];
        spareLabels[kept++] = labels[i];
      }
      if (heights[i] >= 0 === heights[next] >= 0) continue;
      const share = heights[i] / (heights[i] - heights[next]);
      spareCorners[2 * kept] = corners[2 * i] + share * (corners[2 * next] - corners[2 * i]);
      spareCorners[2 * kept + 1] = corners[2 * i + 1] + share * (corners[2 * next + 1] - corners[2 * i + 1]);
      spareLabels[kept++] = heights[i] >= 0 ? label : labels[i];
    }
    this.corners = spareCorners;
    this.labels = spareLabels;
    this.spareCorners = corners;
    this.spareLabels = labels;
    this.count = kept;
    for (let axis = 0; axis < 2; axis++) {
      let low = spareCorners[axis];
      let high = low;
      for (let at = axis + 2; at < 2 * kept; at += 2) {
        low = Math.min(low, spareCorners[at]);
        high = Math.max(high, spareCorners[at]);
      }
      box[axis] = (low + high) / 2;
      box[axis + 2] = (high - low) / 2;
    }
    return true;
  }
}
