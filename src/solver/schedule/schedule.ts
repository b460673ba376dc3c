import type { Method } from "../../model/features.ts";
import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import type { Session } from "../runtime/session.ts";

/** One search: it hands tasks to the threads, and offers their plans to the session's incumbent. */
export interface Schedule extends Method {
  /** Offers a first plan in near-linear time, whatever the budget. `--time 0` stops here. */
  start(session: Session): Promise<Walk | undefined>;
  /** Spends about `work` on each thread. It may be called again, and then goes on from where it was. */
  improve(session: Session, work: number): Promise<void>;
  /** What to tell the user when `start` found no plan, and nothing else did. */
  failure?(problem: Problem): Error;
}
