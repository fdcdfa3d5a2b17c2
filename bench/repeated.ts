// Runs the command three times in one process, and prints as JSON the time of the last. It is bundled like in-process.ts.
import { runProgram } from "../apps/cli/src/program.js";

const write = process.stdout.write.bind(process.stdout);
process.stdout.write = () => true;
let seconds = 0;
for (let run = 0; run < 3; run++) {
  const start = performance.now();
  if (!(await runProgram(process.argv.slice(2)))) process.exit(2);
  seconds = (performance.now() - start) / 1000;
}
write(JSON.stringify({ seconds }));
