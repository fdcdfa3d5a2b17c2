export { EnvcontourError, type ErrorCode } from "#base";
export { type PeriodKind, type SeaState, type Spectrum, seaState } from "./sea-state.js";
