#!/usr/bin/env node
import { CommanderError } from "commander";
import { EnvcontourError } from "#base";
import { buildProgram } from "./program.js";
import { printError } from "./terminal.js";

const BAD_INPUT = 2;
/** Apart from 1, which `check` gives for a contour that is not valid. */
const INTERNAL_FAULT = 3;

// A reader that has seen enough, such as `head`, is not a fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await buildProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else if (error instanceof EnvcontourError) {
    printError(error.message);
    process.exitCode = BAD_INPUT;
  } else {
    printError("This is a fault in envcontour, not in your input. Please report it with these lines.");
    console.error(error);
    process.exitCode = INTERNAL_FAULT;
  }
}
