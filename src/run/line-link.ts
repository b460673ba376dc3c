// A fleet behind JSON lines, with the releases and reports of `cordon dispatch`.
import * as v from "valibot";
import { FINITE, whole } from "../options/kinds.ts";
import { Inbox, type Link, type Move, type Report } from "./link.ts";

const count = whole(0).schema;
const REPORT = v.pipe(
  v.string(),
  v.parseJson(),
  v.variant("type", [
    v.object({
      type: v.picklist(["arrive", "state"]),
      robot: count,
      step: v.optional(count),
      x: v.optional(FINITE),
      y: v.optional(FINITE),
      charge: v.optional(FINITE),
    }),
    v.object({ type: v.picklist(["fail", "blocked"]), robot: count }),
    v.object({ type: v.literal("open") }),
  ]),
);

export class LineLink implements Link {
  readonly isConnected: boolean = true;
  private readonly inbox = new Inbox();

  constructor(private readonly send: (message: object) => void) {}

  get time(): number {
    return performance.now() / 1000;
  }

  /** A `state` says that the robot stands. */
  hear(line: string): void {
    const { success, output: report } = v.safeParse(REPORT, line);
    if (!success) this.send({ type: "error", message: `This is not a report: ${line.slice(0, 80)}` });
    else if (report.type !== "arrive" && report.type !== "state") this.inbox.add(report as Report);
    else {
      const { x, y, type, ...rest } = report;
      this.inbox.add({
        ...rest,
        type: "state",
        isIdle: type === "state",
        point: x === undefined || y === undefined ? undefined : [x, y],
      });
    }
  }

  next(): Promise<readonly Report[]> {
    return this.inbox.take();
  }

  begin(robot: number, [x, y]: Move["point"]): void {
    this.send({ type: "route", robot, x, y });
  }

  release(robot: number, moves: readonly Move[]): void {
    const waypoints = moves.map(({ step, point: [x, y] }) => ({ step, x, y, wait: false }));
    this.send({ type: "release", robot, step: moves[moves.length - 1].step, waypoints });
  }

  cancel(robot: number): void {
    this.send({ type: "cancel", robot });
  }

  charge(robot: number): void {
    this.send({ type: "charge", robot });
  }

  close(): void {
    this.send({ type: "done" });
  }
}
