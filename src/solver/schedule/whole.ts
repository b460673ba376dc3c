import type { Origin } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";

const FIRST_SHARE = 0.55;

/** Each thread anneals the whole plan, and then the best of them again from half way. */
export async function annealOnEachThread(
  session: Session,
  first: Origin,
  stage: number,
  left: () => number,
): Promise<Walk> {
  let origin = first;
  for (const [share, from] of [
    [FIRST_SHARE, stage],
    [1, (stage + 1) / 2],
  ]) {
    if (left() <= 0) break;
    const order: TaskOrder = { kind: "anneal", input: { origin, stage: from } };
    const findings = await session.round(new Array(session.threads).fill(order), share * left(), true);
    [origin] = session.ranked(
      [...findings, origin].map(({ walk }) => ({ walk, origin: walk && { ...origin, walk, cost: undefined } })),
    );
  }
  return origin.walk;
}
