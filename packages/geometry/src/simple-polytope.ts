import { EnvcontourError } from "#base";
import { doubled } from "./doubled.js";

/** Vertex counts explode with the dimension; beyond this the memory runs to gigabytes. */
const VERTEX_LIMIT = 1_000_000;

/**
 * A polytope in which exactly N planes and N edges meet at each vertex, cut down one half-space at a time.
 * Where more planes meet in a point, it holds several coincident vertices. New vertices are always
 * interpolated along an edge, so nearly parallel planes cannot throw one far away.
 */
export class SimplePolytope {
  private count: number;
  private readonly dimension: number;
  private coordinates: Float64Array;
  /** Per vertex and slot: the plane, the vertex at the end of the edge that leaves it, and its slot back. */
  private planes: Int32Array;
  private neighbours: Int32Array;
  private backSlots: Int32Array;
  private heights: Float64Array;

  /** A simplex that holds the cube of the given half-side around the origin. */
  constructor(dimension: number, halfSide: number) {
    const capacity = 256 * dimension;
    this.dimension = dimension;
    this.count = dimension + 1;
    this.coordinates = new Float64Array(capacity * dimension);
    this.planes = new Int32Array(capacity * dimension);
    this.neighbours = new Int32Array(capacity * dimension);
    this.backSlots = new Int32Array(capacity * dimension);
    this.heights = new Float64Array(capacity);
    for (let vertex = 0; vertex <= dimension; vertex++) {
      for (let slot = 0; slot < dimension; slot++) {
        const at = vertex * dimension + slot;
        const other = slot < vertex ? slot : slot + 1;
        this.coordinates[at] = halfSide * (slot === vertex ? 2 * dimension - 1 : -1);
        this.planes[at] = -1 - other;
        this.neighbours[at] = other;
        this.backSlots[at] = vertex < other ? vertex : vertex - 1;
      }
    }
  }

  /** Removes what lies more than `tolerance` beyond the plane. `label` must be new and not negative. */
  cut(normal: Float64Array, offset: number, label: number, tolerance: number): void {
    const n = this.dimension;
    const removed = this.beyond(normal, offset, tolerance);
    const firstNew = this.count;
    const sources: number[] = [];
    for (let i = 0; i < removed.length; i++) {
      for (let slot = 0; slot < n; slot++) {
        if (this.heights[this.neighbours[removed[i] * n + slot]] > tolerance) continue;
        this.splitEdge(removed[i], slot, label);
        sources.push(removed[i], slot);
      }
    }
    for (let i = 0; i < sources.length; i += 2) {
      for (let slot = 0; slot < n; slot++)
        if (slot !== sources[i + 1])
          this.link(firstNew + (i >> 1), slot, sources[i], sources[i + 1], firstNew);
    }
    for (let i = removed.length - 1; i >= 0; i--) this.remove(removed[i]);
  }

  /** The vertices, with those joined by an edge shorter than `resolution` given once. */
  vertices(resolution: number): number[][] {
    const { dimension: n, coordinates, neighbours } = this;
    const seen = new Uint8Array(this.count);
    const cluster = new Int32Array(this.count);
    const rows: number[][] = [];
    for (let vertex = 0; vertex < this.count; vertex++) {
      if (seen[vertex]) continue;
      seen[vertex] = 1;
      const row: number[] = [];
      for (let d = 0; d < n; d++) row.push(coordinates[vertex * n + d]);
      rows.push(row);
      cluster[0] = vertex;
      for (let member = 0, size = 1; member < size; member++) {
        for (let slot = 0; slot < n; slot++) {
          const other = neighbours[cluster[member] * n + slot];
          let same = !seen[other];
          for (let d = 0; d < n && same; d++)
            same = Math.abs(row[d] - coordinates[other * n + d]) <= resolution;
          if (!same) continue;
          seen[other] = 1;
          cluster[size++] = other;
        }
      }
    }
    return rows;
  }

  private beyond(normal: Float64Array, offset: number, tolerance: number): number[] {
    const { dimension, count, coordinates, heights } = this;
    const x = normal[0];
    const y = dimension > 1 ? normal[1] : 0;
    const z = dimension > 2 ? normal[2] : 0;
    const w = dimension > 3 ? normal[3] : 0;
    const found: number[] = [];
    for (let vertex = 0, at = 0; vertex < count; vertex++, at += dimension) {
      // The array is longer than its content, so the surplus terms below 4-D are finite and vanish.
      let height =
        coordinates[at] * x +
        coordinates[at + 1] * y +
        coordinates[at + 2] * z +
        coordinates[at + 3] * w -
        offset;
      for (let d = 4; d < dimension; d++) height += coordinates[at + d] * normal[d];
      heights[vertex] = height;
      if (height > tolerance) found.push(vertex);
    }
    return found;
  }

  /** Puts a new vertex where the plane crosses the edge from a removed vertex to a kept one. */
  private splitEdge(removed: number, slot: number, label: number): void {
    if (this.count + 4 >= this.heights.length) this.grow();
    const { dimension: n, coordinates, planes, neighbours, backSlots, heights } = this;
    const added = this.count++;
    const kept = neighbours[removed * n + slot];
    const back = backSlots[removed * n + slot];
    const share = heights[kept] < 0 ? heights[kept] / (heights[kept] - heights[removed]) : 0;
    for (let d = 0; d < n; d++) {
      const from = coordinates[kept * n + d];
      coordinates[added * n + d] = from + share * (coordinates[removed * n + d] - from);
      planes[added * n + d] = d === slot ? label : planes[removed * n + d];
    }
    neighbours[added * n + slot] = kept;
    backSlots[added * n + slot] = back;
    neighbours[kept * n + back] = added;
    backSlots[kept * n + back] = slot;
    neighbours[removed * n + slot] = added;
  }

  /** Finds a new vertex's neighbour by walking through the removed part of their common 2-face. */
  private link(added: number, slot: number, removed: number, cutSlot: number, firstNew: number): void {
    const { dimension: n, planes, neighbours, backSlots } = this;
    let vertex = removed;
    let entry = cutSlot;
    let exit = slot;
    while (neighbours[vertex * n + exit] < firstNew) {
      const plane = planes[vertex * n + entry];
      entry = backSlots[vertex * n + exit];
      vertex = neighbours[vertex * n + exit];
      exit = 0;
      while (planes[vertex * n + exit] !== plane) exit++;
    }
    neighbours[added * n + slot] = neighbours[vertex * n + exit];
    backSlots[added * n + slot] = entry;
  }

  /** Moves the last vertex into a removed one's place. */
  private remove(vertex: number): void {
    const { dimension: n, coordinates, planes, neighbours, backSlots } = this;
    const last = --this.count;
    if (last === vertex) return;
    for (let slot = 0; slot < n; slot++) {
      const from = last * n + slot;
      const to = vertex * n + slot;
      coordinates[to] = coordinates[from];
      planes[to] = planes[from];
      neighbours[to] = neighbours[from];
      backSlots[to] = backSlots[from];
      neighbours[neighbours[to] * n + backSlots[to]] = vertex;
    }
  }

  private grow(): void {
    if (this.count > VERTEX_LIMIT) {
      throw new EnvcontourError(
        "limit-exceeded",
        `The set has more than ${VERTEX_LIMIT} vertices in ${this.dimension} dimensions. Use fewer directions.`,
      );
    }
    this.coordinates = doubled(this.coordinates, Float64Array);
    this.heights = doubled(this.heights, Float64Array);
    this.planes = doubled(this.planes, Int32Array);
    this.neighbours = doubled(this.neighbours, Int32Array);
    this.backSlots = doubled(this.backSlots, Int32Array);
  }
}
