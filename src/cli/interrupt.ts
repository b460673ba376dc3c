// Signals. Node hears them only on an idle main thread, so whatever takes long runs on another.
import { closeSync } from "node:fs";
import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { clearStatus, tell } from "./terminal.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
type Signal = (typeof SIGNALS)[number];

/** npm and `timeout` pass a signal on to a child that has had it already. */
const ECHO_MS = 100;
/** A second signal leaves this long after the first for saving, in case it is a late echo. */
const LEAST_SAVING_MS = 600;
const LONGEST_HALT_MS = 300;

/** Work on other threads. */
export interface Interruptible {
  /** Asks it to end soon and save what it has. False if it has nothing to save. */
  finish(): boolean;
  /** Stops it where it is. */
  halt(): Promise<unknown>;
  /** Removes what it leaves half written. */
  tidy?(): void;
}

/** From now on, a signal finishes the work and sets the exit status. A second one quits. */
export function catchInterrupts(work: Interruptible, doing = "Writing the best found so far."): void {
  let firstAt: number | undefined;
  const hear = (signal: Signal): void => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      process.exitCode = statusOf(signal);
      if (work.finish()) tell(`Interrupted. ${doing} Interrupt again to quit at once.`);
      else void quit(work, signal);
      return;
    }
    const sinceMs = performance.now() - firstAt;
    // A closing terminal and its shell each send a hangup.
    if (signal === "SIGHUP" || sinceMs < ECHO_MS) return;
    setTimeout(() => quit(work, signal), Math.max(0, LEAST_SAVING_MS - sinceMs)).unref();
  };
  for (const signal of SIGNALS) process.on(signal, hear);
  // On its way out, Node restores the terminal's settings, and crashes if the terminal is gone.
  process.once("SIGHUP", () => process.once("exit", () => [0, 1, 2].forEach(closeSync)));
}

function statusOf(signal: Signal): number {
  return 128 + constants.signals[signal];
}

async function quit(work: Interruptible, signal: Signal): Promise<void> {
  const hasHalted = await Promise.race([work.halt().then(() => true), sleep(LONGEST_HALT_MS, false)]);
  work.tidy?.();
  clearStatus();
  if (hasHalted) process.exit(statusOf(signal));
  // `exit` would wait for a thread that is stuck in a system call. The signal's own action does not.
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}
