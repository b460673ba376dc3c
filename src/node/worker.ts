import { parentPort, workerData } from "node:worker_threads";
import { type Job, TaskRunner } from "../solver/runtime/runner.ts";
import type { Reply } from "./thread-executor.ts";

const runner = new TaskRunner(workerData);

function answer(job: Job): Reply {
  try {
    return { outcome: runner.run(job) };
  } catch (error) {
    return { error };
  }
}

parentPort?.on("message", (job: Job) => parentPort?.postMessage(answer(job)));
