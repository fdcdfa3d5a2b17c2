/** Constraints A x ≤ upper. Row r has the entries from `starts[r]` to `starts[r + 1]`, each column at most once. */
export interface LpRows {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
  readonly upper: Float64Array;
}

/** Minimise ⟨costs, x⟩ subject to lower ≤ x ≤ upper and the rows. Bounds on x may be infinite. */
export interface LinearProgramme {
  readonly costs: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rows: LpRows;
}

/** The outcome of one solve. `failed` covers everything that a solver could not do or got wrong. */
export type LpAnswer =
  | {
      readonly status: "optimal";
      readonly values: Float64Array;
      /** One multiplier y ≥ 0 per row, with reduced costs c + Aᵀy. If given, optimality is checked too. */
      readonly duals?: Float64Array;
    }
  | { readonly status: "infeasible" | "unbounded" | "time-limit" }
  | { readonly status: "failed"; readonly reason: string };

export interface LpSolveOptions {
  /** For this solve alone. No limit by default. */
  readonly timeLimitSeconds?: number;
}

/** A programme held by a solver, which may start each solve from the last one's basis. */
export interface LpSession {
  /** Appends rows. */
  addRows(rows: LpRows): void;
  /** Removes the rows at these ascending positions; the others keep their order. */
  removeRows(positions: Int32Array): void;
  solve(options?: LpSolveOptions): Promise<LpAnswer>;
  /** Frees the solver's memory. Calling it twice does no harm. */
  dispose(): void;
}

/** A linear-programming solver, as envcontour sees it. */
export interface LpBackend {
  readonly name: string;
  open(programme: LinearProgramme): LpSession;
}

/** A solver that keeps nothing between solves. `checkedBackend` makes a backend of it. */
export interface OneShotSolver {
  readonly name: string;
  solve(programme: LinearProgramme, options: LpSolveOptions): LpAnswer | Promise<LpAnswer>;
}
