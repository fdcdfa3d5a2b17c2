import { outreaches } from "@envcontour/geometry";
import { type LpBackend, type LpSession, packRows } from "@envcontour/lp-backends";
import { type Points, pause, type RunOptions } from "#base";
import { edgeRows } from "./edge-rows.js";
import { Estimate } from "./estimate.js";
import { optimum, solverFailure } from "./optimum.js";
import { Pricing } from "./pricing.js";
import {
  type Ball,
  fromBall,
  type Levels,
  type Problem,
  smallestBall,
  toBall,
  unitCosts,
} from "./problem.js";
import { excess, type Row, rowKey } from "./row.js";

/** Problems within the stated limits take under a hundred rounds. */
const ROUND_LIMIT = 1000;
/** A row that has been this slack for `IDLE_ROUNDS` rounds on end is dropped. */
const SLACK = 1e-6;
const IDLE_ROUNDS = 3;
/** Once a row has been dropped this often it stays, so that dropping rows cannot cycle. */
const MOST_DROPS = 2;
/** Scouting pays while a round gives more new rows than this share of the variables. It takes 10 to 20 rounds. */
const MANY_ROWS = 0.1;
const MOST_SCOUTING_ROUNDS = 40;
/** An estimate is rough, so scouting ignores violations under this many radii, divided by the number of directions. */
const SCOUTED_VIOLATION = 0.01;

/** In radii: how far the set may pass one that it is to stay within, whose own search saw other spots of a rough fit. */
const WITHIN_SLACK = 0.004;

interface HeldRow {
  readonly row: Row;
  readonly key: number;
  /** Its multiplier in the last optimum or estimate. */
  dual: number;
  idle: number;
}

/**
 * Programme (4.4) with its points eliminated: a variable per direction, and only the rows that turn out to matter.
 * It can be tightened with demands and walls and solved again from where it stood. Call `dispose` when done.
 */
export class Programme {
  private readonly problem: Problem;
  private readonly ball: Ball;
  private readonly backend: LpBackend;
  private readonly run: RunOptions;
  private readonly variables: { costs: Float64Array; lower: Float64Array };
  private readonly upper: Float64Array;
  private pricing: Pricing;
  /** The last optimum, in the ball's units. */
  private offsets: Float64Array;
  private held: HeldRow[] = [];
  private readonly heldKeys = new Set<number>();
  private readonly timesDropped = new Map<number, number>();
  /** The solver has the first `sent` of the held rows. */
  private session?: LpSession;
  private sent = 0;

  /**
   * With `edges`, a 2-D programme starts from the rows of (7.3), and pricing only confirms the answer.
   * With `from`, it starts where another stood, which must have the same directions and ball, and no walls or demands.
   * With `within`, no offset passes the outreach of those points.
   */
  constructor(
    problem: Problem,
    backend: LpBackend,
    options: RunOptions & {
      readonly edges: boolean;
      readonly ball?: Ball;
      readonly from?: Programme;
      readonly within?: Points;
    },
  ) {
    this.problem = problem;
    this.ball = options.ball ?? smallestBall(problem);
    this.backend = backend;
    this.run = options;
    this.pricing = new Pricing(problem.directions, [], new Float64Array(0));
    this.variables = { costs: unitCosts(problem), lower: toBall(this.ball, problem) };
    const { directions } = problem;
    this.upper = options.within
      ? toBall(this.ball, { directions, values: outreaches(options.within, directions) }).map(
          (reach) => reach + WITHIN_SLACK,
        )
      : new Float64Array(directions.length).fill(Infinity);
    this.offsets = options.from?.offsets ?? this.variables.lower;
    if (options.from) this.add(options.from.held.map(({ row }) => row));
    else if (options.edges) this.add(edgeRows(problem.directions));
  }

  /** Keeps the set inside these half-spaces. Call it before `addDemands`. */
  setWalls(walls: Levels): void {
    this.pricing = new Pricing(this.problem.directions, walls.directions, toBall(this.ball, walls));
  }

  /** Makes the set reach these levels too, without giving it faces in their directions. */
  addDemands(demands: Levels): void {
    toBall(this.ball, demands).forEach((level, i) => {
      this.pricing.addDemand(demands.directions[i], level);
    });
  }

  /** The optimal offsets Bᵢ. */
  async solve(): Promise<number[]> {
    let mayScout = this.ball.center.length > 2;
    let mostRows = 1;
    let fraction = 0;
    for (let round = 0; round < ROUND_LIMIT; round++) {
      await pause(this.run, "Solving", fraction);
      await this.solveHeldRows();
      const violated = this.pricing.violatedRows(this.offsets);
      if (violated.length > 0) this.dropIdleRows();
      const added = this.add(violated);
      if (added === 0) return fromBall(this.ball, this.problem, this.offsets);
      if (mayScout && added > MANY_ROWS * this.offsets.length) {
        mayScout = false;
        await this.scout();
      }
      mostRows = Math.max(mostRows, added);
      fraction = Math.max(fraction, 1 - Math.log(1 + added) / Math.log(1 + mostRows));
    }
    throw solverFailure(this.backend.name, `it had not settled after ${ROUND_LIMIT} rounds`);
  }

  dispose(): void {
    this.session?.dispose();
    this.session = undefined;
  }

  /**
   * Gathers the rows that are likely to bind. The simplex method would spend most of its pivots on early rounds, whose
   * optimum the next rows overturn, so those rounds are run on a cheap estimate. A poor estimate costs only time.
   */
  private async scout(): Promise<void> {
    const estimate = new Estimate(this.variables, this.offsets);
    const count = this.offsets.length;
    // The rows change so much that the solver's basis would be of no use.
    this.dispose();
    for (let round = 0; round < MOST_SCOUTING_ROUNDS; round++) {
      await pause(this.run, "Solving", 0);
      estimate.improve(this.held);
      this.keep(({ dual }) => dual > 0);
      const added = this.add(this.pricing.violatedRows(estimate.values, SCOUTED_VIOLATION / count));
      if (added < MANY_ROWS * count) return;
    }
  }

  private async solveHeldRows(): Promise<void> {
    if (this.session && this.sent === this.held.length) return;
    const rows = packRows(this.held.slice(this.session ? this.sent : 0).map(({ row }) => row));
    const { costs, lower } = this.variables;
    if (this.session) this.session.addRows(rows);
    else this.session = this.backend.open({ costs, lower, upper: this.upper, rows });
    this.sent = this.held.length;
    const { values, duals } = await optimum(this.session, this.backend.name);
    this.offsets = values;
    this.held.forEach((entry, i) => {
      entry.dual = duals?.[i] ?? 0;
    });
  }

  /** Adds the rows not held yet: one that is, and is still violated, shows only the solver's own tolerance. */
  private add(rows: readonly Row[]): number {
    const before = this.held.length;
    for (const row of rows) {
      const key = rowKey(row);
      if (!this.heldKeys.has(key)) this.held.push({ row, key, dual: 0, idle: 0 });
      this.heldKeys.add(key);
    }
    return this.held.length - before;
  }

  private dropIdleRows(): void {
    this.keep((entry) => {
      entry.idle = excess(entry.row, this.offsets) < -SLACK ? entry.idle + 1 : 0;
      if (entry.idle < IDLE_ROUNDS) return true;
      const drops = this.timesDropped.get(entry.key) ?? 0;
      this.timesDropped.set(entry.key, drops + 1);
      return drops >= MOST_DROPS;
    });
  }

  private keep(isKept: (entry: HeldRow) => boolean): void {
    const positions: number[] = [];
    this.held = this.held.filter((entry, position) => {
      if (isKept(entry)) return true;
      this.heldKeys.delete(entry.key);
      if (position < this.sent) positions.push(position);
      return false;
    });
    this.sent -= positions.length;
    this.session?.removeRows(Int32Array.from(positions));
  }
}
