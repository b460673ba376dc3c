import type { Limits } from "./request.ts";

/** How long the calling thread may go without serving signals and messages. */
const LONGEST_HOLD_MS = 25;

/**
 * The budget of a run, in units of work summed over the threads. Under a time limit a unit is a microsecond of one
 * thread. With `iterations`, only a time limit beside it, an interrupt or a worker's death can change a result.
 */
export class Clock {
  readonly timed: boolean = this.limits.iterations === undefined;
  private readonly startedAt = performance.now();
  private breathedAt = this.startedAt;
  private workDone = 0;

  constructor(private readonly limits: Limits) {}

  get elapsedMs(): number {
    return performance.now() - this.startedAt;
  }

  get aborted(): boolean {
    return this.limits.signal?.aborted === true;
  }

  /** Whether the user wants the run over. A limit of 0 asks for the first plan, however long that takes. */
  get isLate(): boolean {
    return this.aborted || this.elapsedMs > (this.limits.timeLimitMs || Infinity);
  }

  /** The work that is left for each of so many threads. */
  left(threads: number): number {
    const { timeLimitMs, iterations = 0 } = this.limits;
    const microseconds = timeLimitMs === undefined ? Infinity : 1000 * (timeLimitMs - this.elapsedMs);
    if (this.aborted || microseconds <= 0) return 0;
    return this.timed ? microseconds : Math.max(0, iterations - this.workDone) / threads;
  }

  charge(work: number): void {
    this.workDone += work;
  }

  /** Lets the event loop run, if it has not for a while, so that an interrupt or a page's message gets through. */
  async breathe(): Promise<void> {
    if (performance.now() - this.breathedAt < LONGEST_HOLD_MS) return;
    // Unlike a timer, a message is not delayed, even in a hidden tab.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.addEventListener("message", resolve);
      port1.start();
      port2.postMessage(0);
    });
    port1.close();
    this.breathedAt = performance.now();
  }
}
