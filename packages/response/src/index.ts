export { EnvcontourError, type ErrorCode } from "#base";
export { linearResponse } from "./linear.js";
export { longTermValues } from "./long-term.js";
export { oscillator, type Rao, tabulatedRao } from "./rao.js";
export { type PeriodKind, type SeaState, type Spectrum, seaState } from "./sea-state.js";
export { fractileOf, mostProbableMaximum, type ResponseModel, type ShortTerm } from "./short-term.js";
export { crestHeight, waveHeight, waveNumber } from "./single-waves.js";
export { type ResponseHistory, type StormMaxima, stormMaxima } from "./storms.js";
