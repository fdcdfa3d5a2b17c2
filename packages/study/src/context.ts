import type { LpBackend } from "@envcontour/lp-backends";
import type { RunOptions } from "#base";
import type { Settings } from "./settings/declarations.js";
import type { Pool } from "./threads/pool.js";

/** The settings of a run, and the means to carry it out. */
export interface StudyOptions extends RunOptions {
  readonly settings?: Settings;
  /** A promise lets the solver load while the requirement is computed. */
  readonly backend: LpBackend | Promise<LpBackend>;
  readonly pool?: Pool;
}

/** What the steps of a run pass on to each other. */
export type Context = Pick<StudyOptions, "pool" | "signal" | "onProgress">;
