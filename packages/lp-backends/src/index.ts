export { EnvcontourError, type ErrorCode } from "#base";
export type {
  LinearProgramme,
  LpAnswer,
  LpBackend,
  LpRows,
  LpSession,
  LpSolveOptions,
  OneShotSolver,
} from "./backend.js";
export { checkedBackend } from "./checked.js";
export { packRows } from "./rows.js";
