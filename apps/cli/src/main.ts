#!/usr/bin/env node
// Node exits with 1 on an uncaught error, and that is `check`'s verdict. So nothing is loaded before all are caught.
import { tuneEngine } from "./engine.js";

const BAD_INPUT = 2;
const INTERNAL_FAULT = 3;

function fault(error: unknown): never {
  console.error(
    "error: This is a fault in envcontour, not in your input. Please report it with these lines.",
  );
  console.error(error);
  process.exit(INTERNAL_FAULT);
}

process.on("uncaughtException", fault);
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is not a fault.
    if (code === "EPIPE" || code === "ERR_STREAM_DESTROYED") return;
    if (stream === process.stdout) console.error(`error: Cannot write to standard output: ${message}.`);
    process.once("exit", () => {
      process.exitCode = BAD_INPUT;
    });
  });
}

async function main(): Promise<void> {
  tuneEngine();
  const { runProgram } = require("./program.js") as typeof import("./program.js");
  if (!(await runProgram(process.argv.slice(2)))) process.exitCode = BAD_INPUT;
}

main().catch(fault);
