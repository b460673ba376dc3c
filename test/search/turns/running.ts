import { startTask } from "../../support/tasks.ts";

/** The last walk that a task reports within `work`, or else `from`. */
export function run(task, problem, from, work) {
  const running = startTask(task, problem, from, { work });
  let walk = from;
  for (let piece = 0, done = false; !done; piece++) {
    const finding = running.advance(work / 50, { steps: Number.POSITIVE_INFINITY, lowerBound: 0 }, piece / 50);
    walk = finding.walk ?? walk;
    done = finding.done;
  }
  return walk;
}
