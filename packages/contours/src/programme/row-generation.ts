import { type LpBackend, type LpSession, packRows } from "@envcontour/lp-backends";
import { pause, type RunOptions } from "#base";
import { edgeRows } from "./edge-rows.js";
import { optimum, solverFailure } from "./optimum.js";
import { excess, Pricing, type Row, rowKey } from "./pricing.js";
import {
  type Ball,
  fromBall,
  type Levels,
  type Problem,
  smallestBall,
  toBall,
  unitCosts,
} from "./problem.js";
import { scoutRows } from "./scout.js";

/** Problems within the stated limits take under a hundred rounds. */
const ROUND_LIMIT = 1000;
/** A row that has been this slack for `IDLE_ROUNDS` rounds on end is dropped. */
const SLACK = 1e-6;
const IDLE_ROUNDS = 3;
/** Once a row has come back this often it stays, so that dropping rows cannot cycle. */
const RETURNS = 3;
/** From this many directions, scouting for rows saves more than it costs. */
const SCOUTED = 2000;

interface HeldRow {
  readonly row: Row;
  readonly key: string;
  idle: number;
}

/**
 * Programme (4.4) with its points eliminated: a variable per direction, and only the rows that turn out to matter.
 * It can be tightened with demands and walls and solved again from where it stood. Call `dispose` when done.
 */
export class Programme {
  readonly problem: Problem;
  private readonly ball: Ball;
  private readonly session: LpSession;
  private readonly solver: string;
  private readonly run: RunOptions;
  private readonly variables: { costs: Float64Array; lower: Float64Array };
  private pricing: Pricing;
  private held: HeldRow[] = [];
  private readonly heldKeys = new Set<string>();
  private readonly timesAdded = new Map<string, number>();

  /** With `edges`, a 2-D programme starts from the rows of (7.3), and pricing only confirms the answer. */
  constructor(
    problem: Problem,
    backend: LpBackend,
    options: RunOptions & { readonly edges: boolean; readonly ball?: Ball },
  ) {
    this.problem = problem;
    this.ball = options.ball ?? smallestBall(problem);
    this.solver = backend.name;
    this.run = options;
    this.pricing = new Pricing(problem.directions, [], new Float64Array(0));
    const costs = unitCosts(problem);
    this.variables = { costs, lower: toBall(this.ball, problem) };
    this.session = backend.open({
      ...this.variables,
      upper: costs.map(() => Infinity),
      rows: packRows([]),
    });
    if (options.edges) this.add(edgeRows(problem.directions));
  }

  /** Keeps the set inside these half-spaces. Call it before `addDemands`. */
  setWalls(walls: Levels): void {
    this.pricing = new Pricing(this.problem.directions, walls.directions, toBall(this.ball, walls));
  }

  /**
   * Makes the set reach these levels too, without giving it faces in their directions. `likely` are rows of a programme
   * on the same directions and without walls; those that hold here as well are taken over, at these levels.
   */
  addDemands(demands: Levels, likely: readonly Row[] = []): void {
    const levels = toBall(this.ball, demands);
    levels.forEach((level, i) => {
      this.pricing.addDemand(demands.directions[i], level);
    });
    if (likely.length === 0) return;
    const levelAlong = new Map(demands.directions.map((direction, i) => [direction.join(), levels[i]]));
    this.add(
      likely.flatMap((row) => {
        if (!row.demand) return row;
        const level = levelAlong.get(row.demand.direction.join());
        return level === undefined ? [] : { ...row, upper: -level * row.demand.scale };
      }),
    );
  }

  rows(): Row[] {
    return this.held.map(({ row }) => row);
  }

  /** The optimal offsets Bᵢ. */
  async solve(): Promise<number[]> {
    if (this.held.length === 0 && this.ball.center.length > 2 && this.problem.directions.length >= SCOUTED)
      this.add(await scoutRows(this.pricing, this.variables, this.run));
    let mostRows = 1;
    let fraction = 0;
    for (let round = 0; round < ROUND_LIMIT; round++) {
      await pause(this.run, "Solving", fraction);
      const offsets = await optimum(this.session, this.solver);
      const violated = this.pricing.violatedRows(offsets);
      if (violated.length > 0) this.dropIdleRows(offsets);
      const added = this.add(violated);
      if (added === 0) return fromBall(this.ball, this.problem, offsets);
      mostRows = Math.max(mostRows, added);
      fraction = Math.max(fraction, 1 - Math.log(1 + added) / Math.log(1 + mostRows));
    }
    throw solverFailure(this.solver, `it had not settled after ${ROUND_LIMIT} rounds`);
  }

  dispose(): void {
    this.session.dispose();
  }

  /** Adds the rows not held yet: one that is, and is still violated, shows only the solver's own tolerance. */
  add(rows: readonly Row[]): number {
    const fresh = rows.filter((row) => {
      const key = rowKey(row);
      if (this.heldKeys.has(key)) return false;
      this.heldKeys.add(key);
      this.timesAdded.set(key, (this.timesAdded.get(key) ?? 0) + 1);
      this.held.push({ row, key, idle: 0 });
      return true;
    });
    this.session.addRows(packRows(fresh));
    return fresh.length;
  }

  private dropIdleRows(offsets: Float64Array): void {
    const positions: number[] = [];
    this.held = this.held.filter((entry, position) => {
      entry.idle = excess(entry.row, offsets) < -SLACK ? entry.idle + 1 : 0;
      if (entry.idle < IDLE_ROUNDS || (this.timesAdded.get(entry.key) as number) >= RETURNS) return true;
      this.heldKeys.delete(entry.key);
      positions.push(position);
      return false;
    });
    this.session.removeRows(Int32Array.from(positions));
  }
}
