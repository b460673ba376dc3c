import type { Origin } from "../../model/task.ts";
import type { TaskOrder } from "../runtime/runner.ts";
import { type Session, SHORTEST_ROUND } from "../runtime/session.ts";

const FIRST_SHARE = 0.55;

/** Each thread anneals the whole plan, and then the best of them again from half way. */
export async function annealOnEachThread(session: Session, first: Origin, left: () => number): Promise<void> {
  let origin = first;
  for (const [share, from] of [
    [FIRST_SHARE, 0],
    [1, 0.5],
  ]) {
    if (left() <= 0) break;
    const order: TaskOrder = { kind: "anneal", input: { origin, stage: from } };
    const findings = await session.round(new Array(session.threads).fill(order), share * left(), true);
    [origin] = session.ranked(
      [...findings, origin].map(({ walk }) => ({ walk, origin: walk && { ...origin, walk, cost: undefined } })),
    );
  }
}

const ROUND_SHARE = 0.25;
/** Each round sets its tour up anew, which costs a few units for each vertex. */
const LEAST_WORK_PER_VERTEX = 20;

/** Lin-Kernighan search on every thread. Each round goes on from the shortest walk. */
export async function searchOneAgent(session: Session, origin: Origin, left: () => number): Promise<void> {
  const { problem, incumbent } = session;
  const round = Math.max(SHORTEST_ROUND, ROUND_SHARE * left(), LEAST_WORK_PER_VERTEX * problem.graph.vertexCount);
  for (let { walk } = origin; left() > 0; incumbent.offerWalk(walk)) {
    const order: TaskOrder = { kind: "anneal", input: { origin: { ...origin, walk }, stage: 0 } };
    const isLast = left() < 1.5 * round;
    // A thread that the proof gives up joins in at the next round.
    const orders = new Array(isLast ? session.threads : session.freeThreads).fill(order);
    for (const found of await session.round(orders, isLast ? left() : round, true)) {
      if (found.walk && found.walk.length <= walk.length) walk = found.walk;
    }
  }
}
