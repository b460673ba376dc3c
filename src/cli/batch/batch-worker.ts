import { parentPort, workerData } from "node:worker_threads";
import type { Run } from "./row.ts";
import { Runner } from "./runner.ts";

const runner = new Runner(workerData);
parentPort?.on("message", async (message: Run[] | "stop") => {
  if (message === "stop") runner.stop();
  else parentPort?.postMessage(await runner.run(message));
});
