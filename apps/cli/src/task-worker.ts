import { type MessagePort, parentPort } from "node:worker_threads";
import { serveTasks } from "@envcontour/study";

serveTasks(parentPort as MessagePort);
