import { type Points, toCloud } from "#base";
import { DenseSimplex } from "#simplex";
import { PlaneGroups } from "./plane-groups.js";
import { RecentPlanes } from "./recent-planes.js";
import { simdSimplex } from "./simd-simplex.js";
import { Witnesses } from "./witnesses.js";

/** Σ values · B[indices] ≤ upper. */
export interface Row {
  readonly indices: readonly number[];
  readonly values: readonly number[];
  readonly upper: number;
  /** A demand's row, without walls, has upper = −scale · level. */
  readonly demand?: { readonly direction: Float64Array; readonly scale: number };
}

/** In radii of the problem's ball. A row is generated if it is violated by more; solvers hold rows to 1e-10. */
const ROW_TOLERANCE = 1e-9;
/** How far a point may lie beyond a plane while pricing. */
const PLANE_TOLERANCE = 2e-10;
/** Multipliers below this are rounding. */
const NEGLIGIBLE = 1e-12;
/** Entries of rows, the largest of which is 1, count as equal when they round alike to this. */
const SAME_ENTRY = 1e-8;
/** A target gives rows until this share of its deficit is left, or until it has given `rowsPerTarget`. */
const SETTLED = 0.01;
/** `raised` is the share of a deficit that is made up when its row is found. An empty set has much further to go. */
const GENTLE = { rowsPerTarget: 2, raised: 0.5 };
const BOLD = { rowsPerTarget: 4, raised: 1 };
/** Up to this many planes, trying them all with SIMD is quicker than ruling out groups of them. */
const MOST_SCANNED = 3000;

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
  /** Where the planes are too many to scan. */
  private readonly groups?: PlaneGroups;
  private readonly recent?: RecentPlanes;
  private readonly witnesses: Witnesses;
  /** The listed directions, then the demands. */
  private readonly targets: Target[] = [];

  constructor(directions: Points, wallDirections: Points, wallLevels: Float64Array) {
    const normals = [...directions, ...wallDirections];
    const { dimension, coordinates } = toCloud(normals, "directions");
    this.count = directions.length;
    const isScanned = normals.length <= MOST_SCANNED;
    this.simplex =
      (isScanned && simdSimplex(coordinates, dimension, PLANE_TOLERANCE)) ||
      new DenseSimplex(coordinates, dimension, 1, PLANE_TOLERANCE);
    this.simplex.offsets.set(wallLevels, this.count);
    this.witnesses = new Witnesses(dimension);
    if (!isScanned) {
      const groups = new PlaneGroups({ dimension, coordinates }, this.simplex.offsets);
      const recent = new RecentPlanes({ dimension, coordinates }, this.simplex.offsets);
      this.simplex.search = (point, skip, least) => {
        const plane = recent.mostViolated(point, skip, least);
        return plane >= 0 ? plane : groups.mostViolated(point, skip, least);
      };
      this.groups = groups;
      this.recent = recent;
    }
    directions.forEach((direction, i) => {
      this.addTarget(direction, i, 0);
    });
  }

  addDemand(direction: readonly number[], level: number): void {
    this.addTarget(direction, -1, level);
  }

  /** Whether the half-spaces have no point in common. */
  isEmpty(offsets: Float64Array): boolean {
    const { direction } = this.targets[0];
    this.simplex.setOffsets(offsets);
    this.groups?.refresh();
    this.simplex.reset(direction);
    return this.simplex.maximize(direction) === "empty";
  }

  violatedRows(offsets: Float64Array): Row[] {
    const { simplex, targets, witnesses } = this;
    const rows: Row[] = [];
    // With each plane left out in turn, an empty simplex of N + 1 planes would go unseen.
    const isEmpty = this.isEmpty(offsets);
    if (isEmpty) this.addFarkasRow(rows, offsets);
    else if (this.groups) this.anchorGroups(this.groups);

    const short: { target: Target; deficit: number }[] = [];
    witnesses.clear();
    for (const target of targets) {
      if (target.own >= 0) target.level = offsets[target.own];
      if (witnesses.reach(target.direction, target.level - PLANE_TOLERANCE)) continue;
      const deficit = this.deficit(target);
      // The search ended inside all the other half-spaces, unless they are empty.
      if (simplex.entering < 0 && !simplex.leansOnBox() && (target.own < 0 || deficit >= -PLANE_TOLERANCE))
        witnesses.add(simplex.point);
      if (deficit > ROW_TOLERANCE) short.push({ target, deficit });
    }
    // One row lets the solver escape by raising a single offset, while the cure is to raise a whole cap of them. So the
    // offsets are raised here as each row is found, the worst first: that spreads the rows out, and skips those implied.
    const { rowsPerTarget, raised } = isEmpty ? BOLD : GENTLE;
    for (const { target, deficit } of short.sort((a, b) => b.deficit - a.deficit)) {
      for (let found = 0; found < rowsPerTarget; found++) {
        const left = this.deficit(target);
        if (left <= Math.max(ROW_TOLERANCE, SETTLED * deficit)) break;
        rows.push(this.targetRow(target));
        this.raiseBasis(raised * left);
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
    for (let j = 0; j < basis.length; j++) {
      basis[j] = simplex.basis[j];
      this.recent?.add(basis[j]);
    }
    return simplex.leansOnBox() ? 0 : level - simplex.value;
  }

  private anchorGroups(groups: PlaneGroups): void {
    const { simplex } = this;
    const planes = groups.representatives().filter((plane) => plane < this.count);
    const points = planes.map((plane) => {
      this.deficit(this.targets[plane]);
      return simplex.point.slice();
    });
    planes.forEach((plane, i) => {
      groups.anchorAt(plane, points[i]);
    });
    groups.refresh();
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

  private targetRow({ direction, own, level }: Target): Row {
    const { multipliers } = this.simplex;
    return own < 0
      ? this.row(multipliers, -1, own, 1, -level, direction)
      : this.row(multipliers, -1, own, 1, 0);
  }

  /** factor · Σ multipliers · B[basis] + coefficient · B[extra] ≤ upper, with the walls moved to the right. */
  private row(
    multipliers: Float64Array,
    factor: number,
    extra: number,
    coefficient: number,
    upper: number,
    demand?: Float64Array,
  ): Row {
    const row = { indices: [] as number[], values: [] as number[], upper };
    const add = (plane: number, value: number): void => {
      if (plane < this.count) {
        row.indices.push(plane);
        row.values.push(value);
      } else if (plane < this.simplex.count) row.upper -= value * this.simplex.offsets[plane];
    };
    if (extra >= 0) add(extra, coefficient);
    multipliers.forEach((multiplier, j) => {
      if (multiplier > NEGLIGIBLE) add(this.simplex.basis[j], factor * multiplier);
    });
    // Nearly opposite planes have huge multipliers, which would ruin a solver's tolerances.
    const scale = 1 / Math.max(...row.values.map(Math.abs));
    return {
      indices: row.indices,
      values: row.values.map((value) => value * scale),
      upper: row.upper * scale,
      demand: demand && { direction: demand, scale },
    };
  }
}

/** The same for rows that differ only by rounding. */
export function rowKey({ indices, values, upper }: Row): string {
  return `${indices} ${Math.round(upper / ROW_TOLERANCE)} ${values.map((value) => Math.round(value / SAME_ENTRY))}`;
}

/** By how much the offsets violate a row; negative where it is slack. */
export function excess({ indices, values, upper }: Row, offsets: Float64Array): number {
  let sum = -upper;
  for (let k = 0; k < indices.length; k++) sum += values[k] * offsets[indices[k]];
  return sum;
}
