// Loaded with --require. Writes to replies.txt how many answers the main thread got from its workers.
const { writeFileSync } = require("node:fs");
const { isMainThread } = require("node:worker_threads");

if (isMainThread) {
  let replies = 0;
  process.on("worker", (worker) => worker.on("message", (reply) => "value" in reply && replies++));
  process.on("exit", () => writeFileSync("replies.txt", String(replies)));
}
