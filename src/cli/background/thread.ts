// A command's own thread.
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../../base/input-error.ts";
import { watchDrafts } from "../../node/atomic-file.ts";
import { EXIT, reportError } from "../exit-status.ts";
import { useScreen } from "../terminal.ts";
import type { Order, ToCommand, ToMain } from "./messages.ts";

const { order, canShowStatus }: { order: Order; canShowStatus: boolean } = workerData;
const post = (message: ToMain): void => parentPort?.postMessage(message);
const finishing = new AbortController();
let onWritten: ((failure?: InputError) => void) | undefined;

parentPort?.on("message", (message: ToCommand) => {
  if (message.kind === "finish") finishing.abort();
  else onWritten?.(message.failure && new InputError(message.failure.code, message.failure.message));
});
watchDrafts((path) => post({ kind: "draft", path }));
useScreen({
  canShowStatus,
  tell: (text) => post({ kind: "tell", text }),
  showStatus: (text) => post({ kind: "status", text }),
  write: (text) =>
    new Promise((done, fail) => {
      onWritten = (failure) => (failure ? fail(failure) : done());
      post({ kind: "write", text });
    }),
});

function listenForInterrupts(): AbortSignal {
  post({ kind: "anytime" });
  return finishing.signal;
}

async function run(): Promise<void> {
  if (order.command === "export") {
    const { exportCommand } = await import("../commands/export.ts");
    return exportCommand(order.inputPath, order.planPath, order.flags);
  }
  const { planOne } = await import("../commands/plan-one.ts");
  return planOne(order.input, order.flags, listenForInterrupts);
}

process.exit(await run().then(() => EXIT.done, reportError));
