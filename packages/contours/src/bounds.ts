import {
  halfAxes,
  type PointCloud,
  type Points,
  refuse,
  setting,
  toCloud,
  type Variable,
  variableLabel,
  type Warning,
} from "#base";
import { FarthestPoints } from "#tree";
import type { Frame } from "./frame.js";
import type { Levels } from "./programme/problem.js";

/** A limit on one variable, in the user's units. `axis` counts from 0. */
export interface Bound {
  readonly axis: number;
  readonly min?: number;
  readonly max?: number;
}

/** The bounds on every axis, infinite where there are none. */
export interface Box {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

/** A requirement is capped along a wall only this near its normal, where reaching it would mean going far sideways. */
const NEAR_WALL = 0.5;

/** The direction at `index` as a part that faces walls, with the bounds' outreach along that, and the rest. */
interface Split {
  readonly index: number;
  readonly wallReach: number;
  readonly rest: readonly number[];
}

export function userBox(variables: readonly Variable[], bounds: readonly Bound[] = []): Box {
  const min = variables.map(() => -Infinity);
  const max = variables.map(() => Infinity);
  for (const bound of bounds) {
    const { axis } = bound;
    if (!variables[axis])
      refuse(`A bound names axis ${axis}, but the axes are 0 to ${variables.length - 1}.`);
    min[axis] = Math.max(min[axis], bound.min ?? -Infinity);
    max[axis] = Math.min(max[axis], bound.max ?? Infinity);
    if (!(min[axis] < max[axis])) {
      refuse(`The bounds on "${variables[axis].name}" leave no room: from ${min[axis]} to ${max[axis]}.`);
    }
  }
  return { min, max };
}

export function frameBox({ center, scale }: Frame, { min, max }: Box): Box {
  const convert = (value: number, d: number): number => (value - center[d]) / scale[d];
  return { min: min.map(convert), max: max.map(convert) };
}

export function clamp({ min, max }: Box, point: readonly number[]): number[] {
  return point.map((value, d) => Math.min(max[d], Math.max(min[d], value)));
}

export function holdsAll({ min, max }: Box, { dimension, coordinates }: PointCloud): boolean {
  return coordinates.every((value, at) => value >= min[at % dimension] && value <= max[at % dimension]);
}

/** The finite sides of a box, as half-spaces. */
export function walls({ min, max }: Box): Levels {
  const levels = max.flatMap((high, d) => [high, -min[d]]);
  return {
    directions: halfAxes(min.length).filter((_, side) => Number.isFinite(levels[side])),
    values: levels.filter(Number.isFinite),
  };
}

/**
 * Lowers a requirement to what the bounds allow, and keeps count. `free` is the optimum without bounds.
 *
 * - Where the requirement itself lies beyond a wall, the states beyond it are moved onto the wall: C is cut to the
 *   outreach of `free` with its vertices clamped.
 * - Near any other wall, write u = b + r, with b the components that face walls. For states inside the bounds,
 *   ⟨x, u⟩ ≤ h_bounds(b) + ⟨x, r⟩, so the true C(u) is at most h_bounds(b) + h_free(r). Only an estimate can be above that.
 */
export class BoundCaps {
  private readonly box: Box;
  /** The vertices of `free` that lie beyond a wall which cuts. */
  private readonly moved?: FarthestPoints;
  private readonly clamped: FarthestPoints;
  private readonly tolerance: number;
  private largestCut = 0;
  private cutAxis = 0;
  private cutAbove = false;

  /** `axisValues` is the requirement along the walls' own directions. */
  constructor(box: Box, free: Points, axisValues: readonly number[], tolerance: number) {
    const { directions, values } = walls(box);
    const cutting = { min: box.min.map(() => -Infinity), max: box.max.map(() => Infinity) };
    directions.forEach((direction, i) => {
      const axis = direction.findIndex((value) => value !== 0);
      if (axisValues[i] > values[i] + tolerance)
        (direction[axis] > 0 ? cutting.max : cutting.min)[axis] = direction[axis] * values[i];
    });
    this.box = box;
    const clamped = free.map((vertex) => clamp(cutting, vertex));
    const moved = free.filter((vertex, i) => vertex.some((value, d) => value !== clamped[i][d]));
    this.clamped = new FarthestPoints(toCloud(clamped, "vertices"));
    if (moved.length > 0) this.moved = new FarthestPoints(toCloud(moved, "vertices"));
    this.tolerance = tolerance;
  }

  /** `spare` lengthens the faces that a cut leaves on the walls by about that much. */
  apply({ directions, values }: Levels, spare = 0): number[] {
    const after = this.moved ? this.clamped.outreaches(directions) : values;
    // Only a vertex that was moved can have reached further.
    const before = this.moved?.outreaches(directions) ?? values;
    const capped = values.map((value, i) =>
      after[i] < before[i] - this.tolerance
        ? Math.min(value, after[i] + spare * this.alongWalls(directions[i]))
        : value,
    );
    const splits: Split[] = [];
    for (let index = 0; index < directions.length; index++) this.addSplits(splits, directions[index], index);
    this.clamped.outreaches(splits.map(({ rest }) => rest)).forEach((reach, k) => {
      capped[splits[k].index] = Math.min(capped[splits[k].index], splits[k].wallReach + reach);
    });
    capped.forEach((value, i) => {
      if (values[i] - value <= this.largestCut) return;
      const facing = directions[i].map((part, d) =>
        Number.isFinite(this.wall(part, d)) ? Math.abs(part) : 0,
      );
      this.largestCut = values[i] - value;
      this.cutAxis = facing.indexOf(Math.max(...facing));
      this.cutAbove = directions[i][this.cutAxis] > 0;
    });
    return capped;
  }

  warnings(variables: readonly Variable[], frame: Frame): Warning[] {
    if (this.largestCut <= this.tolerance) return [];
    const variable = variables[this.cutAxis];
    const amount =
      `${Number((this.largestCut * frame.scale[this.cutAxis]).toPrecision(2))} ${variable.unit}`.trim();
    const message = `The ${this.cutAbove ? "upper" : "lower"} bound on ${variableLabel(variable)} cut the requirement itself, by up to ${amount}. The contour meets what is left of it. If the variable can pass that bound, change it (${setting("bounds")}).`;
    return [{ code: "bound-cuts-requirement", message, settings: ["bounds"] }];
  }

  /** The sine of a direction's angle from the wall that it faces most. */
  private alongWalls(direction: readonly number[]): number {
    const facing = Math.max(
      ...direction.map((part, d) => (Number.isFinite(this.wall(part, d)) ? Math.abs(part) : 0)),
    );
    return Math.sqrt(Math.max(0, 1 - facing * facing));
  }

  private wall(component: number, axis: number): number {
    return component > 0 ? this.box.max[axis] : component < 0 ? this.box.min[axis] : Infinity;
  }

  /** Adds the ways to write a direction as a part that faces walls plus a small rest. */
  private addSplits(splits: Split[], direction: readonly number[], index: number): void {
    let facing = 0;
    for (let axis = 0; axis < direction.length; axis++)
      if (Number.isFinite(this.wall(direction[axis], axis))) facing |= 1 << axis;
    // Each subset of the axes that face walls, as bits.
    for (let part = facing; part > 0; part = (part - 1) & facing) {
      let wallReach = 0;
      let squaredRest = 0;
      for (let axis = 0; axis < direction.length; axis++) {
        if ((part >> axis) & 1) wallReach += direction[axis] * this.wall(direction[axis], axis);
        else squaredRest += direction[axis] * direction[axis];
      }
      if (squaredRest < NEAR_WALL * NEAR_WALL)
        splits.push({
          index,
          wallReach,
          rest: direction.map((value, axis) => ((part >> axis) & 1 ? 0 : value)),
        });
    }
  }
}
