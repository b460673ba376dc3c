import { runToEnd } from "../../base/work.ts";
import { isSmallWorld } from "../../graph/breadth-first.ts";
import { hasNamedAgents, type Problem } from "../../model/problem.ts";
import type { Origin } from "../../model/task.ts";
import { rotated, shortest, stepsOf, type Walk } from "../../model/walk.ts";
import { planOfSets, problemOfTeam } from "../../search/compact.ts";
import { wholeSegment } from "../../search/segment/segment.ts";
import { splitIntoWindows } from "../../search/segment/split.ts";
import type { TaskOrder } from "../runtime/runner.ts";
import { type Session, SHORTEST_ROUND } from "../runtime/session.ts";

const LONGEST_ROUND_SHARE = 0.6;
/** In steps. A shorter plan is not shared out among the threads. */
const SHORTEST_WINDOW = 60;

/** Anneals the winner's walk. If it is a smaller team's, the other agents join in part of the way. */
export async function annealCompact(session: Session, origin: Origin, left: () => number): Promise<void> {
  const { problem, params } = session;
  let walk: Walk | undefined = origin.walk;
  if (origin.agents < problem.agents) {
    const kept = (1 - params.baseTeamShare) * left();
    const smaller = await annealInRounds(session, problemOfTeam(problem, origin.agents), walk, () => left() - kept);
    const order: TaskOrder = { kind: "addAgents", input: { agents: origin.agents, walk: smaller } };
    [{ walk }] = await session.complete([order], () => session.left > 0, false);
  }
  if (walk) await annealInRounds(session, problemOfTeam(problem, problem.agents), walk, left);
}

/** Anneals of the whole walk, which double when one gains nothing. */
async function annealInRounds(session: Session, team: Problem, first: Walk, left: () => number): Promise<Walk> {
  const { problem, params, incumbent } = session;
  const { agents } = team;
  // In a small world one slow cooling beats any number of quick ones.
  const share = isSmallWorld(team.graph) ? 1 : Math.min(LONGEST_ROUND_SHARE, agents / params.compactRounds);
  let round = share * left();
  let walk = first;
  for (;;) {
    if (agents === problem.agents) incumbent.offerWalk(runToEnd(planOfSets(problem, walk)));
    if (left() <= 0) return walk;
    const steps = stepsOf(walk, agents);
    walk = await annealInWindows(session, team, walk, Math.max(SHORTEST_ROUND, left() < 1.5 * round ? left() : round));
    if (stepsOf(walk, agents) === steps) round *= 2;
  }
}

/** Cuts the walk into a window for each thread, shortens them side by side, and joins them. `work` is for each. */
async function annealInWindows(session: Session, team: Problem, walk: Walk, work: number): Promise<Walk> {
  const { random, params, usableThreads: threads } = session;
  const { agents, start, end } = team;
  const steps = stepsOf(walk, agents);
  const mayRotate = end.kind === "start" && start.kind !== "fixed";
  const mostWork = isSmallWorld(team.graph) ? 0 : params.mostWindowWorkPerStep * Math.max(1, agents / 4) ** 1.5 * steps;
  const count = work >= mostWork ? 1 : Math.max(1, Math.min(threads, Math.floor(steps / SHORTEST_WINDOW)));
  let whole = wholeSegment(team, mayRotate ? rotated(walk, agents, random.below(steps + 1)) : walk);
  if (mayRotate && start.kind === "holding" && !team.required[start.vertex]) {
    whole = { ...whole, needed: Int32Array.from([...whole.needed, start.vertex]) };
  }
  const { segments, join } = splitIntoWindows(team, whole, count, random);
  const orders = Array.from({ length: threads }, (_, thread): TaskOrder => {
    return { kind: "annealSegment", input: { agents, segment: segments[thread % count] } };
  });
  const arePlans = count === 1 && !mayRotate && agents === session.problem.agents && !hasNamedAgents(session.problem);
  const found = (await session.round(orders, work, arePlans)).map((finding) => finding.walk);
  const joined =
    count === 1
      ? found
      : [join(segments.map((_, window) => shortest(found.filter((_, thread) => thread % count === window))))];
  const best = shortest([...joined, walk]) as Walk;
  const first = mayRotate && start.kind === "holding" ? Math.floor(best.indexOf(start.vertex) / agents) : 0;
  return first > 0 ? rotated(best, agents, first) : best;
}
