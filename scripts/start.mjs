// Sets up, then runs the command with the given arguments, or on the paper's 2-D example.
import { buildCommand, commandPath, install, nodeForUser } from "./toolchain.mjs";

const EXAMPLE =
  "model huseby-2015 --return-period 10 --state-duration 3h --method minimal,iform --out envcontour-example";

install();
buildCommand();
nodeForUser([commandPath, ...(process.argv.length > 2 ? process.argv.slice(2) : EXAMPLE.split(" "))]);
