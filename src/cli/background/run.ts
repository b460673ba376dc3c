// Runs a command on a thread of its own. The main thread keeps the terminal, and stays free to hear signals.
import { rmSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { InputError } from "../../base/input-error.ts";
import { catchInterrupts } from "../interrupt.ts";
import { canShowStatus, clearStatus, emit, showStatus, tell } from "../terminal.ts";
import type { Order, ToCommand, ToMain } from "./messages.ts";

export async function runInBackground(order: Order, { readsStdin }: { readsStdin: boolean }): Promise<void> {
  const worker = new Worker(new URL("./thread.js", import.meta.url), {
    workerData: { order, canShowStatus: canShowStatus() },
    stdin: readsStdin,
    // Workers die of some of the flags that they would inherit.
    execArgv: [],
  });
  if (worker.stdin) process.stdin.pipe(worker.stdin);
  const post = (message: ToCommand): void => worker.postMessage(message);
  const drafts: string[] = [];
  let isAnytime = false;
  let isHalted = false;
  const tidy = (): void => {
    for (const draft of drafts) rmSync(draft, { force: true });
  };

  worker.on("message", (message: ToMain) => {
    if (message.kind === "anytime") isAnytime = true;
    else if (message.kind === "draft") drafts.push(message.path);
    else if (message.kind === "tell") tell(message.text);
    else if (message.kind === "status") message.text ? showStatus(message.text) : clearStatus();
    else {
      emit([message.text]).then(
        () => post({ kind: "written" }),
        ({ code, message }: InputError) => post({ kind: "written", failure: { code, message } }),
      );
    }
  });
  catchInterrupts({
    finish() {
      post({ kind: "finish" });
      return isAnytime;
    },
    halt() {
      isHalted = true;
      return worker.terminate();
    },
    tidy,
  });
  try {
    const status = await new Promise<number>((done, fail) => worker.on("exit", done).on("error", fail));
    if (status !== 0 && !isHalted) process.exitCode = status;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    throw new InputError("too-large", "Out of memory. Give Node more, as in NODE_OPTIONS=--max-old-space-size=8192.");
  } finally {
    tidy();
    clearStatus();
    if (readsStdin) process.stdin.destroy();
  }
}
