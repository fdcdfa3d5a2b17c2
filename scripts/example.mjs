// Usage: npm run example -- NAME [ARGS…]   Sets up, then runs examples/NAME.ts.
import { basename } from "node:path";
import { exampleArguments, exampleNames } from "./project.mjs";
import { install, nodeForUser } from "./toolchain.mjs";

const [given = "", ...args] = process.argv.slice(2);
const name = basename(given, ".ts");
if (!exampleNames().includes(name)) {
  const cause = given === "" ? "Name an example" : `There is no example "${given}"`;
  console.error(`${cause}. Run npm run example -- NAME, with one of: ${exampleNames().join(", ")}.`);
  process.exit(2);
}
install();
nodeForUser([...exampleArguments(name), ...args]);
