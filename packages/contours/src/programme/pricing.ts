import { type Points, toCloud } from "#base";
import { DenseSimplex } from "#simplex";
import { excess, ROW_TOLERANCE, type Row } from "./row.js";
import { simdSimplex } from "./simd-simplex.js";

/** While pricing, a point may lie beyond a plane by this share of the violation that is sought. */
const PLANE_SHARE = 0.2;
/** Multipliers below this are rounding. */
const NEGLIGIBLE = 1e-12;
/** A target gives up to this many rows, or fewer once only the share `SETTLED` of its deficit is left. */
const ROWS_PER_TARGET = 2;
const SETTLED = 0.01;
/** The share of a deficit that is made up when its row is found. */
const RAISED = 0.5;

/** A direction in which the set must reach a level. */
interface Target {
  readonly direction: Float64Array;
  /** The plane that is its own and whose offset is the level; −1 for a demand. */
  readonly own: number;
  level: number;
  /** Where its last pricing ended. */
  readonly basis: Int32Array;
}

/**
 * Finds the rows that offsets B violate. B is the outreach of a convex set exactly when Bᵢ ≤ Σ λₖBₖ for every way of
 * writing uᵢ = Σ λₖuₖ with λ ≥ 0, and the tightest way is the dual of maximising ⟨x, uᵢ⟩ over the other half-spaces.
 * A demand is priced alike, with its level in place of Bᵢ. Walls are half-spaces whose offsets are constants.
 */
export class Pricing {
  private readonly count: number;
  private readonly simplex: DenseSimplex;
  /** The listed directions, then the demands. */
  private readonly targets: Target[] = [];

  constructor(directions: Points, wallDirections: Points, wallLevels: Float64Array) {
    const normals = [...directions, ...wallDirections];
    const { dimension, coordinates } = toCloud(normals, "directions");
    this.count = directions.length;
    const tolerance = PLANE_SHARE * ROW_TOLERANCE;
    this.simplex =
      simdSimplex(coordinates, dimension, tolerance) ??
      new DenseSimplex(coordinates, dimension, 1, tolerance);
    this.simplex.offsets.set(wallLevels, this.count);
    directions.forEach((direction, i) => {
      this.addTarget(direction, i, 0);
    });
  }

  addDemand(direction: readonly number[], level: number): void {
    this.addTarget(direction, -1, level);
  }

  /** Rows that the offsets violate by more than `least`; none only if there is no such row. */
  violatedRows(offsets: Float64Array, least = ROW_TOLERANCE): Row[] {
    const { simplex, targets } = this;
    const rows: Row[] = [];
    simplex.tolerance = PLANE_SHARE * least;
    simplex.setOffsets(offsets);
    // With each plane left out in turn, an empty simplex of N + 1 planes would go unseen.
    simplex.reset(targets[0].direction);
    if (simplex.maximize(targets[0].direction) === "empty") this.addFarkasRow(rows, offsets);

    const short: { target: Target; deficit: number }[] = [];
    for (const target of targets) {
      if (target.own >= 0) target.level = offsets[target.own];
      const deficit = this.deficit(target);
      if (deficit > least) short.push({ target, deficit });
    }
    // One row lets the solver escape by raising a single offset, while the cure is to raise a whole cap of them. So the
    // offsets are raised here as each row is found, the worst first: that spreads the rows out, and skips those implied.
    for (const { target, deficit } of short.sort((a, b) => b.deficit - a.deficit)) {
      for (let found = 0; found < ROWS_PER_TARGET; found++) {
        const left = this.deficit(target);
        if (left <= Math.max(least, SETTLED * deficit)) break;
        rows.push(this.row(simplex.multipliers, -1, target.own, 1, target.own < 0 ? -target.level : 0));
        this.raiseBasis(RAISED * left);
      }
    }
    return rows;
  }

  private addTarget(direction: readonly number[], own: number, level: number): void {
    this.simplex.reset(direction);
    this.targets.push({
      direction: Float64Array.from(direction),
      own,
      level,
      basis: this.simplex.basis.slice(),
    });
  }

  /** How far the other half-spaces fall short of a target, as far as the basis at which the search ends shows it. */
  private deficit({ direction, own, level, basis }: Target): number {
    const { simplex } = this;
    for (let j = 0; j < basis.length; j++) simplex.basis[j] = basis[j];
    simplex.maximize(direction, own);
    for (let j = 0; j < basis.length; j++) basis[j] = simplex.basis[j];
    return simplex.leansOnBox() ? 0 : level - simplex.value;
  }

  /** Raises the basis's planes evenly, until they give `amount` more outreach. Walls stay. */
  private raiseBasis(amount: number): void {
    const { basis, multipliers, offsets } = this.simplex;
    const moves = (j: number): boolean => basis[j] < this.count && multipliers[j] > NEGLIGIBLE;
    const leverage = multipliers.reduce((sum, multiplier, j) => (moves(j) ? sum + multiplier : sum), 0);
    for (let j = 0; j < basis.length; j++)
      if (moves(j)) offsets[basis[j]] += amount / Math.max(leverage, 0.5);
  }

  /** The planes of an empty set have a non-negative combination with no normal and a negative offset. */
  private addFarkasRow(rows: Row[], offsets: Float64Array): void {
    const { column, entering, basis, count } = this.simplex;
    if (column.some((entry, j) => basis[j] >= count && entry < -NEGLIGIBLE)) return;
    const scale = 1 / column.reduce((sum, entry) => sum + Math.max(-entry, 0), 1);
    const row = this.row(
      column.map((entry) => -entry),
      -scale,
      entering,
      -scale,
      0,
    );
    if (excess(row, offsets) > ROW_TOLERANCE / 8) rows.push(row);
  }

  /** factor · Σ multipliers · B[basis] + coefficient · B[extra] ≤ upper, with the walls moved to the right. */
  private row(
    multipliers: Float64Array,
    factor: number,
    extra: number,
    coefficient: number,
    upper: number,
  ): Row {
    const { basis, offsets, count } = this.simplex;
    const row = { indices: [] as number[], values: [] as number[], upper };
    let largest = 0;
    for (let j = -1; j < basis.length; j++) {
      if (j < 0 ? extra < 0 : multipliers[j] <= NEGLIGIBLE) continue;
      const plane = j < 0 ? extra : basis[j];
      const value = j < 0 ? coefficient : factor * multipliers[j];
      if (plane < this.count) {
        row.indices.push(plane);
        row.values.push(value);
        largest = Math.max(largest, Math.abs(value));
      } else if (plane < count) row.upper -= value * offsets[plane];
    }
    // Nearly opposite planes have huge multipliers, which would ruin a solver's tolerances.
    for (let k = 0; k < row.values.length; k++) row.values[k] /= largest;
    row.upper /= largest;
    return row;
  }
}
