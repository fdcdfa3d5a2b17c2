// All of the command that is worth keeping compiled.
export { runProgram } from "./program.js";
export { serveSites } from "./site.js";
