import type { Walk } from "../../model/walk.ts";
import { STEPPER_FEATURES } from "../../search/operator.ts";
import { isOneAgent } from "../../search/tsp/search.ts";
import { type Session, SHORTEST_ROUND } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import { Elite } from "./elite.ts";
import type { Schedule } from "./schedule.ts";

/** Each round sets its tour up anew, which costs a few first plans. */
const LEAST_FIRST_PLANS_PER_ROUND = 10;
const ROUND_SHARE = 0.25;

/** Lin-Kernighan search on every thread, whose walks are recombined after each round. */
export const oneAgent: Schedule = {
  name: "one-agent",
  handles: STEPPER_FEATURES,
  suits: isOneAgent,
  start: (session: Session): Promise<Walk | undefined> =>
    session.buildFirstPlan({ kind: "construct", input: { name: "first" } }),
  async improve(session: Session, work: number): Promise<void> {
    const left = session.allot(work);
    const elite = new Elite(session, 1);
    elite.take(session.incumbent.walk);
    const round = Math.max(SHORTEST_ROUND, ROUND_SHARE * work, LEAST_FIRST_PLANS_PER_ROUND * session.firstPlanWork);
    while (left() > 0) {
      const order: TaskOrder = { kind: "searchOneAgent", input: { from: elite.walk } };
      const isLast = left() < 1.5 * round;
      // A thread that the proof gives up joins in at the next round.
      await elite.round(
        "lin-kernighan",
        new Array(isLast ? session.threads : session.freeThreads).fill(order),
        isLast ? left() : round,
      );
    }
  },
};
