const REMEMBERED = 16;

/** The latest points found to lie in the set. A direction in which one of them reaches its level needs no pricing. */
export class Witnesses {
  private readonly points: Float64Array;
  private written = 0;

  constructor(dimension: number) {
    this.points = new Float64Array(REMEMBERED * dimension);
  }

  clear(): void {
    this.written = 0;
  }

  add(point: Float64Array): void {
    for (let d = 0; d < point.length; d++) this.points[this.written++ % this.points.length] = point[d];
  }

  reach(direction: Float64Array, level: number): boolean {
    const { points } = this;
    for (let at = 0, end = Math.min(this.written, points.length); at < end; ) {
      let sum = 0;
      for (let d = 0; d < direction.length; d++) sum += points[at++] * direction[d];
      if (sum >= level) return true;
    }
    return false;
  }
}
