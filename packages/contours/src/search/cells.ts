import { ascendingOrder, normalize, type Points } from "#base";
import type { Levels } from "../programme/problem.js";
import type { Noise, Searchable } from "../requirement/requirement.js";
import type { LiftedSet } from "./lift.js";
import { expectedRise, LEAST_MARGIN, marginOf, PLAIN_NOISE, type Roughness } from "./noise.js";

/** Cells whose ranks agree to this go by their lots, so that neither rounding nor the order of the columns picks among them. */
const SAME_RANK = 1e-3;
/** Components of a direction that agree to this are equal. */
const SAME_COMPONENT = 1e-9;
/** In radians. A narrower cell is not cut: a margin covers the rest of it, or it is lost in rounding. */
const NARROWEST = { withMargins: 0.002, without: 1e-6 };
/** A cell's noise counts as at least this share of the usual, or those beside a hard bound would take every cut. */
const QUIETEST = 0.03;

/** A patch of the sphere, with the noise at its middle. */
interface Cell extends Roughness {
  /** The coordinates that vary across it, in the order in which it is cut along them. */
  readonly axes: readonly number[];
  /** In radians, before any cut. */
  readonly width: number;
  /** From 0 to 1, by its direction alone. */
  readonly lot: number;
  cuts: number;
  bend: number;
}

/** What a search needs to know of the contour. */
export interface SearchSetting {
  /** Of the smallest valid ball. */
  readonly radius: number;
  /** The axes in an order that does not depend on that of the columns. */
  readonly axes: readonly number[];
  /** What the bounds leave of some levels. */
  allowed(levels: Levels): number[];
}

/**
 * Looks for the directions in which a requirement passes a set. Each known direction is the middle of a cell, and the
 * cells that may hide the largest shortfall are cut in three, round after round. It needs no slope and no random
 * numbers, so it also finds the top of a jump, and contours of one record share most of their directions.
 */
export class CellSearch implements Levels {
  readonly directions: (readonly number[])[] = [];
  /** The requirement at each cell's middle. */
  readonly values: number[] = [];
  /** The same, as the bounds leave it. */
  readonly allowed: number[] = [];
  /** The mean noise of the first cells. */
  usualNoise = 0;
  private readonly cells: Cell[] = [];
  private readonly origin: Searchable;
  private readonly setting: SearchSetting;

  constructor(origin: Searchable, setting: SearchSetting) {
    this.origin = origin;
    this.setting = setting;
  }

  /** Adds a cell of this width, in radians, around each direction, where the requirement may be `known` already. */
  async add(directions: Points, width: number, known?: readonly number[]): Promise<void> {
    const { axes } = this.setting;
    await this.append(directions, known, (i) => {
      const largest = Math.max(...directions[i].map(Math.abs));
      const main = axes.find((axis) => Math.abs(directions[i][axis]) > largest - SAME_COMPONENT);
      return { axes: axes.filter((axis) => axis !== main), width, cuts: 0, bend: 0 };
    });
    this.usualNoise ||= this.cells.reduce((sum, { typical }) => sum + typical, 0) / this.cells.length;
  }

  /** In 2-D, where the cells so far go evenly round the circle, their neighbours show their bends before any cut. */
  bendAlongCircle(): void {
    const { cells, values } = this;
    const at = (i: number): number => values[(i + values.length) % values.length];
    const bendAt = (i: number): number => bendOf(at(i - 1), at(i), at(i + 1), cells[0].width);
    cells.forEach((cell, i) => {
      cell.bend = Math.max(bendAt(i - 1), bendAt(i), bendAt(i + 1));
    });
  }

  /** The margins for noise at the middles of the first cells. */
  margins(count: number): number[] {
    return this.cells
      .slice(0, count)
      .map((cell) => Math.max(marginOf(cell, this.usualNoise), LEAST_MARGIN * this.setting.radius));
  }

  /**
   * Cuts so many cells in each round, and lifts the set to all that is found. With `hasMargins`, a shortfall counts
   * only as far as it passes the least margin that the set will get.
   */
  async explore(set: LiftedSet, rounds: readonly number[], hasMargins: boolean): Promise<void> {
    const { directions, allowed } = this;
    const reaches = set.outreaches(directions);
    set.reach({ directions, values: allowed }, reaches);
    for (const count of rounds) {
      await this.cut(this.likeliest(reaches, count, hasMargins));
      for (const reach of set.outreaches(directions.slice(reaches.length))) reaches.push(reach);
      set.reach({ directions, values: allowed }, reaches);
    }
  }

  /** A shortfall is weighed against the noise, and so by what it does to the return period. */
  private likeliest(reaches: readonly number[], count: number, hasMargins: boolean): number[] {
    const { cells, values, allowed, usualNoise } = this;
    const ranks = new Float64Array(cells.length);
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      const width = cell.width * 3 ** (-cell.cuts / cell.axes.length);
      const shortfall = values[i] - reaches[i] + expectedRise(cell, width, this.origin.noise && usualNoise);
      const uncovered = hasMargins
        ? shortfall - marginOf({ typical: cell.typical, spike: 0 }, usualNoise)
        : shortfall;
      // Where a bound has cut the requirement, or the fit has no noise, there is nothing to find.
      const isOpen =
        allowed[i] === values[i] &&
        cell.typical > 0 &&
        width > (hasMargins ? NARROWEST.withMargins : NARROWEST.without);
      const weighed = uncovered / Math.max(cell.typical, QUIETEST * usualNoise);
      ranks[i] = isOpen ? cell.lot - Math.round(weighed / SAME_RANK) : Infinity;
    }
    const chosen = ascendingOrder(ranks)
      .subarray(0, count)
      .filter((i) => ranks[i] < Infinity);
    return Array.from(chosen.sort());
  }

  private async cut(chosen: readonly number[]): Promise<void> {
    if (chosen.length === 0) return;
    const { cells, values } = this;
    const first = cells.length;
    const sides = chosen.flatMap((index) => sidesOf(cells[index], this.directions[index]));
    await this.append(sides, undefined, (i) => cells[chosen[i >> 1]]);
    chosen.forEach((index, k) => {
      const [one, other] = [first + 2 * k, first + 2 * k + 1];
      const own = bendOf(values[one], values[index], values[other], stepOf(cells[index]));
      // One cut may step over what the last one saw.
      const bend = Math.max(own, cells[index].bend / 2);
      for (const cell of [cells[index], cells[one], cells[other]]) {
        cell.cuts++;
        cell.bend = bend;
      }
    });
  }

  private async append(
    directions: Points,
    known: readonly number[] | undefined,
    shapeOf: (i: number) => Omit<Cell, keyof Noise | "lot">,
  ): Promise<void> {
    const values = known ?? (await this.origin.evaluate(directions));
    const allowed = this.setting.allowed({ directions, values });
    const noise = await this.origin.noise?.(directions);
    const plain = { typical: PLAIN_NOISE * this.setting.radius, spike: 0 };
    directions.forEach((direction, i) => {
      const { axes, width, cuts, bend } = shapeOf(i);
      const { typical, spike } = noise?.[i] ?? plain;
      this.directions.push(direction);
      this.values.push(values[i]);
      this.allowed.push(allowed[i]);
      const phase = this.setting.axes.reduce(
        (sum, axis, k) => sum + 100 * Math.sqrt(k + Math.PI) * direction[axis],
        1,
      );
      this.cells.push({ axes, width, lot: Math.sin(phase) ** 2, cuts, bend, typical, spike });
    });
  }
}

/** How far a level lies from the outreach of the point that meets its two neighbours, an angle away to either side. */
function bendOf(before: number, level: number, after: number, angle: number): number {
  return Math.abs(level * Math.cos(angle) - (before + after) / 2);
}

/** A third of a cell's width along the axis of its next cut. */
function stepOf({ width, cuts, axes }: Cell): number {
  return width / 3 ** (1 + Math.floor(cuts / axes.length));
}

/** The middles of a cell's outer thirds. */
function sidesOf(cell: Cell, middle: readonly number[]): number[][] {
  const axis = cell.axes[cell.cuts % cell.axes.length];
  const along = normalize(middle.map((part, d) => Number(d === axis) - middle[axis] * part));
  const step = Math.tan(stepOf(cell));
  return [step, -step].map((length) => normalize(middle.map((part, d) => part + length * along[d])));
}
