import { EXIT } from "./exit-status.ts";
import { tell } from "./terminal.ts";

/** npm passes Ctrl-C on to a child that has had it from the terminal already. */
const ECHO_MS = 500;

/** From now on, Ctrl-C or a request to terminate aborts the signal and sets the exit status. A second one quits. */
export function catchInterrupts(): AbortSignal {
  const controller = new AbortController();
  let firstAt = 0;
  const interrupt = (status: number): void => {
    if (controller.signal.aborted) {
      if (performance.now() - firstAt > ECHO_MS) process.exit(status);
      return;
    }
    firstAt = performance.now();
    process.exitCode = status;
    tell("Interrupted. Writing the best found so far; interrupt again to quit without it.");
    controller.abort();
  };
  process.on("SIGINT", () => interrupt(EXIT.interrupted));
  process.on("SIGTERM", () => interrupt(EXIT.terminated));
  return controller.signal;
}
