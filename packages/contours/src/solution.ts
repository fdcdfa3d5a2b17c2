import { convexHull, intersectHalfSpaces, outreaches, type Polytope } from "@envcontour/geometry";
import type { LpBackend } from "@envcontour/lp-backends";
import { centroid, dot, type Points, type RunOptions } from "#base";
import { BoundCaps, type Box, clamp, walls } from "./bounds.js";
import { solverFailure } from "./programme/optimum.js";
import { type Ball, type Levels, type Problem, smallestBall } from "./programme/problem.js";
import { Programme } from "./programme/row-generation.js";
import type { Requirement } from "./requirement/requirement.js";
import {
  joinLevels,
  levelsWhere,
  NO_LEVELS,
  shortfalls,
  shortfallTolerance,
  worstShortfall,
} from "./shortfall.js";

/** The most, in radii, by which a solver's offsets may miss being a convex set's before its answer is refused. */
const SOLVER_SLACK = 1e-6;
/** A bound that lowers the requirement by less than this many radii has only met the error of its integration. */
const CUT_TOLERANCE = 1e-6;
/** A demand that the set meets by less than this many radii may bind after the next solve. */
const NEARLY_BINDING = 2e-3;
/** Where a bound cuts a fitted tail, the ends of the cut move with the grid by up to about this many radii. */
const CUT_SPARE = 0.06;

export interface SolutionSetting extends RunOptions {
  readonly backend: LpBackend;
  readonly edges: boolean;
  /** In the frame. */
  readonly box: Box;
  /** In the frame: the vertices of a valid set, to stay within. */
  readonly within?: Points;
}

/** The optimum of a requirement's programme inside bounds, which further demands can tighten. Call `dispose` when done. */
export class Solution {
  readonly ball: Ball;
  readonly tolerance: number;
  /** The listed requirement and the demands, as the bounds have left them. */
  listed: Problem;
  demands: Levels = NO_LEVELS;
  offsets: number[] = [];
  /** Present where the set has walls to respect. */
  caps?: BoundCaps;
  /** The demands that the programme holds, and those that it has not needed. */
  private held = NO_LEVELS;
  private waiting = NO_LEVELS;
  private current?: Polytope;
  private programme: Programme;
  readonly requirement: Requirement;
  private readonly setting: SolutionSetting;

  constructor(requirement: Requirement, setting: SolutionSetting) {
    const { directions, weights, values } = requirement;
    this.requirement = requirement;
    this.setting = setting;
    this.listed = { directions, weights, values };
    this.ball = smallestBall(this.listed);
    this.tolerance = shortfallTolerance(this.ball, requirement.frame);
    this.programme = new Programme(this.listed, setting.backend, { ...setting, ball: this.ball });
  }

  get objective(): number {
    return dot(this.listed.weights, this.offsets);
  }

  /** Solves on the listed directions. With `mayCut`, the requirement is first lowered to what the bounds allow. */
  async solve(mayCut: boolean): Promise<void> {
    const sides = walls(this.setting.box);
    if (sides.values.length > 0 && mayCut) await this.cut(sides);
    this.programme.setWalls(sides);
    await this.resolve();
  }

  /** What the bounds leave of some levels. */
  allowed(levels: Levels): number[] {
    const spare = this.requirement.origin?.noise ? CUT_SPARE * this.ball.radius : 0;
    return this.caps?.apply(levels, spare) ?? [...levels.values];
  }

  /** The levels that the set was made to reach, without what `allowed` adds to be safe. */
  required(demands = this.demands): Levels {
    const levels = joinLevels(this.listed, demands);
    return this.requirement.origin?.noise && this.caps
      ? { ...levels, values: this.caps.apply(levels) }
      : levels;
  }

  /** Solves again, with more levels to reach. */
  async tighten(demands: Levels): Promise<void> {
    const allowed = { directions: demands.directions, values: this.allowed(demands) };
    this.demands = joinLevels(this.demands, allowed);
    this.waiting = joinLevels(this.waiting, allowed);
    // Most demands never bind, and each one that the programme holds is priced in every round.
    for (;;) {
      const gaps = shortfalls(this.outerSet().vertices, this.waiting);
      if (gaps.every((gap) => gap <= this.tolerance / 4)) return;
      const isNear = (i: number): boolean => gaps[i] > -NEARLY_BINDING * this.ball.radius;
      const near = levelsWhere(this.waiting, isNear);
      this.programme.addDemands(near);
      this.held = joinLevels(this.held, near);
      this.waiting = levelsWhere(this.waiting, (i) => !isNear(i));
      await this.resolve();
    }
  }

  /** The outer set B′ (4.3), with every plane moved out by `margin`, or each by its own. */
  outerSet(margin: number | readonly number[] = 0): Polytope {
    if (margin !== 0) return this.intersect(margin);
    this.current ??= this.intersect(0);
    return this.current;
  }

  private async resolve(): Promise<void> {
    this.offsets = await this.programme.solve();
    this.current = undefined;
  }

  /** The half-spaces' intersection, checked from its own vertices against the levels that the programme holds. */
  private intersect(margin: number | readonly number[]): Polytope {
    const { box, backend } = this.setting;
    const sides = walls(box);
    const levels = joinLevels(this.listed, this.held);
    // A solver's tolerance can leave a plane just off the set, or a flat set just empty.
    for (let slack = 0; slack <= SOLVER_SLACK * this.ball.radius; slack = 8 * slack || this.tolerance / 64) {
      const offsets = this.offsets.map(
        (offset, i) => offset + (typeof margin === "number" ? margin : margin[i]) + slack,
      );
      const set = intersectHalfSpaces(
        [...this.listed.directions, ...sides.directions],
        [...offsets, ...sides.values],
      );
      const vertices = set.vertices.map((vertex) => clamp(box, vertex));
      if (vertices.length > 0 && worstShortfall(vertices, levels) <= this.tolerance / 4)
        return { ...set, vertices };
    }
    throw solverFailure(backend.name, "the set that it gave falls short of the requirement");
  }

  dispose(): void {
    this.programme.dispose();
  }

  private async cut(sides: Levels): Promise<void> {
    const { evaluate } = this.requirement.origin ?? {};
    const offsets = await this.programme.solve();
    const free = intersectHalfSpaces(
      this.listed.directions,
      offsets.map((offset) => offset + this.tolerance),
    ).vertices;
    const axisValues =
      (await evaluate?.(sides.directions)) ?? nearestLevels(this.listed, free, sides.directions);
    this.caps = new BoundCaps(this.setting.box, free, axisValues, CUT_TOLERANCE * this.ball.radius);
    const values = this.allowed(this.listed);
    if (values.every((value, i) => value === this.listed.values[i])) return;
    this.listed = { ...this.listed, values };
    const from = this.programme;
    from.dispose();
    this.programme = new Programme(this.listed, this.setting.backend, {
      ...this.setting,
      ball: this.ball,
      from,
    });
  }
}

/** A table's requirement in other directions: the outreach of its optimum, less what that has to spare in the nearest row. */
function nearestLevels({ directions, values }: Levels, optimum: Points, wanted: Points): number[] {
  return wanted.map((direction) => {
    const row = directions.reduce(
      (best, other, i) => (dot(other, direction) > dot(directions[best], direction) ? i : best),
      0,
    );
    const [reach, rowReach] = outreaches(optimum, [direction, directions[row]]);
    return reach - (rowReach - values[row]);
  });
}

/** The inner set B* (4.2): the hull of one point pᵢ on each face of the outer set, here the mean of the face's vertices. */
export function innerSet({ vertices }: Polytope, directions: Points, tolerance: number): Polytope {
  const points = outreaches(vertices, directions).map((reach, i) => {
    const face = vertices.filter((vertex) => dot(vertex, directions[i]) >= reach - tolerance / 4);
    return centroid(face);
  });
  return convexHull(points);
}
