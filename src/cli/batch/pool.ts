import { Worker } from "node:worker_threads";
import { isAnytime } from "../../planner/options.ts";
import { failure, type Row, type Run, rowOf } from "./row.ts";
import type { BatchSettings } from "./runner.ts";

/** The paper's algorithms cannot end early. After a stop they get this long, and then no row. */
const GRACE_MS = 500;

/** Hands parcels of runs to whichever thread is free. */
export class Pool {
  private readonly lanes: readonly Lane[];
  private readonly free: Lane[];
  private onFree?: () => void;

  constructor(size: number, settings: BatchSettings) {
    this.lanes = Array.from({ length: size }, () => new Lane(settings));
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

  /** The runs under way end without a row. */
  close(): Promise<unknown> {
    return Promise.all(this.lanes.map((lane) => lane.close()));
  }
}

/** Does one parcel at a time. It starts its worker on first use, and again after a crash, which costs only that parcel. */
class Lane {
  private worker?: Worker;
  private parcel?: { readonly runs: readonly Run[]; readonly done: (rows: Row[]) => void };

  constructor(private readonly settings: BatchSettings) {}

  /** Never rejects. */
  run(runs: readonly Run[]): Promise<Row[]> {
    return new Promise((done) => {
      this.parcel = { runs, done };
      try {
        this.worker ??= this.start();
        this.worker.postMessage(runs);
      } catch (error) {
        this.fail(error);
      }
    });
  }

  stop(): void {
    this.worker?.postMessage("stop");
    if (this.parcel?.runs.some(({ algorithm }) => !isAnytime(algorithm)))
      setTimeout(() => this.close(), GRACE_MS).unref();
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    this.deliver([]);
    await worker?.terminate();
  }

  private start(): Worker {
    // Workers die of some of the flags that they would inherit.
    return new Worker(new URL("./batch-worker.js", import.meta.url), { workerData: this.settings, execArgv: [] })
      .on("message", (rows: Row[]) => this.deliver(rows))
      .on("error", (error) => this.fail(error));
  }

  private fail(error: unknown): void {
    this.worker = undefined;
    this.deliver(this.parcel?.runs.map((run) => rowOf(run, failure(error), this.settings.forms)) ?? []);
  }

  private deliver(rows: Row[]): void {
    this.parcel?.done(rows);
    this.parcel = undefined;
  }
}
