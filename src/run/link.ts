// What the supervisor needs of a fleet. Robots are numbered as in the plan that the run began with.
import type { Point } from "../graph/segments.ts";

export interface Move {
  readonly step: number;
  readonly point: Point;
}

export type Report =
  | {
      readonly type: "state";
      readonly robot: number;
      /** Where it is. Without it, it is on the last waypoint that it reached. */
      readonly point?: Point;
      /** The last waypoint that it has reached since {@link Link.begin}. */
      readonly step?: number;
      /** Whether it stands, and has no waypoint left. */
      readonly isIdle: boolean;
      /** From 0 to 1. */
      readonly charge?: number;
    }
  /** It will drive no further, or something stands in its way. */
  | { readonly type: "fail" | "blocked"; readonly robot: number }
  /** All that was reported as blocked is free again. */
  | { readonly type: "open" };

export interface Link {
  /** In seconds, from any origin. */
  readonly time: number;
  /** False while no robot can be heard, which is then no fault of theirs. */
  readonly isConnected: boolean;
  /** What was heard since the last call. It waits a moment at most. */
  next(): Promise<readonly Report[]>;
  /** The robot stands, and its next moves belong to a new route. */
  begin(robot: number, from: Point): void;
  /** It may drive straight to each of these in turn, after those that it has. */
  release(robot: number, moves: readonly Move[]): void;
  /** It is to stop where it is, and forget its moves. */
  cancel(robot: number): void;
  /** It is on its dock, and is to charge until it is released again. */
  charge(robot: number): void;
  close(): void | Promise<void>;
}

/** Reports that arrive by themselves, for a link to hand on. */
export class Inbox {
  private reports: Report[] = [];
  private wake?: () => void;

  add(report: Report): void {
    this.reports.push(report);
    this.wake?.();
  }

  async take(): Promise<readonly Report[]> {
    if (this.reports.length === 0) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, 100);
        this.wake = () => resolve(clearTimeout(timer));
      });
    }
    return this.reports.splice(0);
  }
}
