import { type LpBackend, type LpSession, packRows } from "@envcontour/lp-backends";
import { pause, type RunOptions } from "#base";
import { edgeRows } from "./edge-rows.js";
import { optimum, solverFailure } from "./optimum.js";
import { excess, Pricing, ROW_TOLERANCE, type Row } from "./pricing.js";
import {
  type Ball,
  fromBall,
  type Levels,
  type Problem,
  smallestBall,
  toBall,
  unitCosts,
} from "./problem.js";

/** Problems within the stated limits take under a hundred rounds. */
const ROUND_LIMIT = 1000;
/** A row that has been this slack for `IDLE_ROUNDS` rounds on end is dropped. */
const SLACK = 1e-6;
const IDLE_ROUNDS = 3;
/** Once a row has come back this often it stays, so that dropping rows cannot cycle. */
const RETURNS = 3;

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
    this.session = backend.open({
      costs,
      lower: toBall(this.ball, problem),
      upper: costs.map(() => Infinity),
      rows: packRows([]),
    });
    if (options.edges) this.add(edgeRows(problem.directions));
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
  private add(rows: readonly Row[]): number {
    const fresh = rows.filter((row) => {
      const key = `${row.indices} ${Math.round(row.upper / ROW_TOLERANCE)} ${Math.fround(row.values[0])}`;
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
