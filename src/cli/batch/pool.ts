import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { type Row, type Run, rowOf } from "./row.ts";
import { type BatchSettings, failure, Runner } from "./runner.ts";

/** Does one parcel of runs at a time. `run` never rejects. */
interface Lane {
  run(runs: readonly Run[]): Promise<Row[]>;
  stop(): void;
  close(): void;
}

/** Hands parcels of runs to whichever thread is free. With one lane, no worker is started. */
export class Pool {
  private readonly lanes: readonly Lane[];
  private readonly free: Lane[];
  private onFree?: () => void;

  constructor(size: number, settings: BatchSettings) {
    this.lanes = size === 1 ? [inlineLane(settings)] : Array.from({ length: size }, () => workerLane(settings));
    this.free = [...this.lanes];
  }

  async waitForLane(): Promise<void> {
    if (this.free.length === 0) await new Promise<void>((resolve) => (this.onFree = resolve));
  }

  /** Call after `waitForLane`. */
  async run(runs: readonly Run[]): Promise<Row[]> {
    const [lane] = this.free.splice(-1);
    const rows = await lane.run(runs);
    this.free.push(lane);
    this.onFree?.();
    return rows;
  }

  /** The runs under way end with their best plan so far. */
  stop(): void {
    for (const lane of this.lanes) lane.stop();
  }

  close(): void {
    for (const lane of this.lanes) lane.close();
  }
}

function inlineLane(settings: BatchSettings): Lane {
  const runner = new Runner(settings);
  const stop = (): void => runner.stop();
  // Tiny runs never leave the promise queue, so Ctrl-C needs this gap between parcels to be heard.
  return { run: (runs) => setImmediate().then(() => runner.run(runs)), stop, close: stop };
}

/** Starts its worker on first use, and again after a crash, which costs only the parcel in hand. */
function workerLane(settings: BatchSettings): Lane {
  let worker: Worker | undefined;
  const close = (): void => {
    void worker?.terminate();
    worker = undefined;
  };
  return {
    async run(runs) {
      try {
        // Workers die of some of the flags that they would inherit.
        worker ??= new Worker(new URL("./batch-worker.js", import.meta.url), { workerData: settings, execArgv: [] });
        worker.postMessage(runs);
        const [rows] = await once(worker, "message");
        return rows;
      } catch (error) {
        close();
        return runs.map((run) => rowOf(run, failure(error), settings.forms));
      }
    },
    stop: () => worker?.postMessage("stop"),
    close,
  };
}
