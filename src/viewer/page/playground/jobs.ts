import type { Job, Reply } from "./protocol.ts";

/** How long a worker has to answer a stop. The paper's algorithms never pause to hear one, so they are cut off. */
const PATIENCE_MS = 500;
/** A search that has reported will hear, but needs time to finish a large plan. */
const SEARCH_PATIENCE_MS = 15_000;

export interface RunningJob {
  /** Asks for the best result so far. An `end` follows soon. */
  stop(): void;
  /** Ends the job at once, with no more replies. */
  cancel(): void;
}

export type StartJob = (job: Job, hear: (reply: Reply) => void) => RunningJob;

/** Makes a function that runs each job on a new worker with this script. */
export function jobStarter(script: string): StartJob {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  return (job, hear) => {
    const worker = new Worker(url);
    let isOver = false;
    let wasStopped = false;
    let patienceMs = PATIENCE_MS;
    const cancel = (): void => {
      isOver = true;
      worker.terminate();
    };
    const pass = (reply: Reply): void => {
      if (isOver) return;
      if (reply.kind === "progress") patienceMs = SEARCH_PATIENCE_MS;
      if (reply.kind === "end") cancel();
      hear(reply.kind === "end" ? { ...reply, wasStopped } : reply);
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => pass(data));
    worker.addEventListener("error", ({ message }) => {
      pass({ kind: "end", error: `The browser ended the work: ${message ?? "it gave no reason"}.` });
    });
    worker.postMessage(job);
    const stop = (): void => {
      wasStopped = true;
      worker.postMessage("stop");
      setTimeout(() => pass({ kind: "end" }), patienceMs);
    };
    return { stop, cancel };
  };
}
