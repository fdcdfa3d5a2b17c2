import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { loadBackend } from "./run.js";
import { runSite, type SiteJob } from "./site.js";

const port = parentPort as MessagePort;
const backend = loadBackend(workerData);
port.on("message", async (job: SiteJob) => port.postMessage(await runSite(job, workerData, backend)));
