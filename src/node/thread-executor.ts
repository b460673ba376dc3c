import { Worker } from "node:worker_threads";
import type { Problem } from "../model/problem.ts";
import type { Executor, Job, Outcome } from "../solver/runtime/runner.ts";

/** A task's exception comes back as a value: it is a bug to report, where a dead worker is bad luck to survive. */
export type Reply = { readonly outcome: Outcome } | { readonly error: unknown };

/** One worker, which answers jobs in order. */
class Thread {
  private worker: Worker | undefined;
  private readonly waiting: ((reply: Reply | undefined) => void)[] = [];

  constructor(script: URL, problem: Problem) {
    try {
      // A worker inherits Node's flags by default, and dies under some of them.
      this.worker = new Worker(script, { workerData: problem, execArgv: [] });
    } catch {
      return;
    }
    this.worker.on("message", (reply: Reply) => this.waiting.shift()?.(reply));
    this.worker.on("error", () => this.close());
    this.worker.on("exit", () => this.close());
  }

  async run(job: Job): Promise<Outcome | undefined> {
    if (!this.worker) return undefined;
    this.worker.postMessage(job);
    const reply = await new Promise<Reply | undefined>((resolve) => this.waiting.push(resolve));
    if (reply && "error" in reply) throw reply.error;
    return reply?.outcome;
  }

  close(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    for (const resolve of this.waiting.splice(0)) resolve(undefined);
  }
}

/** Runs tasks on Node's worker threads. Each gets its own copy of the problem. */
export function openThreads(
  problem: Problem,
  threads: number,
  script: URL = new URL("./worker.js", import.meta.url),
): Executor {
  const pool = Array.from({ length: threads }, () => new Thread(script, problem));
  return {
    threads,
    run: (thread: number, job: Job): Promise<Outcome | undefined> => pool[thread].run(job),
    close(): void {
      for (const thread of pool) thread.close();
    },
  };
}
