import type { Walk } from "../../model/walk.ts";
import { Bandit } from "../../search/bandit.ts";
import { OPERATORS, type OperatorName } from "../../search/methods.ts";
import { type Segment, wholeSegment } from "../../search/segment/segment.ts";
import { rotateClosedWalk, splitIntoWindows } from "../../search/segment/split.ts";
import { type Session, SHORTEST_ROUND } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import type { Elite } from "./elite.ts";
import type { Starts } from "./halving.ts";

const ARMS = ["annealWhole", "annealLocal", "rebuild", "restart"] as const;
/** The other operators get this part of the round of `anneal-whole`, and one of them gets the end of the run. */
const SHORT_ROUND = 0.25;
const LAST_SHARE = 0.08;

/**
 * Improves a team's plan while work is left on each thread. A bandit shares it among the operators and fresh starts.
 * Rounds begin short, so that an interrupt loses little, and double when they stop gaining.
 */
export async function runRounds(session: Session, elite: Elite, starts: Starts, left: () => number): Promise<void> {
  const { params } = session;
  const { agents } = elite.problem;
  const large = Math.max(1, agents / 8);
  const weights = [
    params.annealWholeWeight / large,
    params.annealLocalWeight,
    params.rebuildWeight * large,
    params.restartWeight,
  ];
  let workPerStep = params.annealWorkPerStep * Math.max(1, agents / 4) ** 1.5;
  const roundWork = (): number => Math.max(SHORTEST_ROUND, (workPerStep * elite.steps) / session.freeThreads);
  const last = LAST_SHARE * left();
  const bandit = new Bandit(
    weights.map((_, arm) => (arm / 4) * Math.min(left(), roundWork()) * (arm === 3 ? 8 : 1)),
    weights,
  );
  for (let workAtGain = elite.work; elite.walk && left() > 0; ) {
    const before = elite.steps;
    const room = left() - last;
    const arm = bandit.next();
    let name = ARMS[arm];
    let work = room < 1.5 * roundWork() ? room : roundWork();
    if (name === "restart") work = Math.max(roundWork(), starts.leastWork);
    const isHopeless =
      name === "annealWhole" && work * session.freeThreads < params.leastAnnealWorkPerStep * agents ** 2 * before;
    if (room > SHORTEST_ROUND && (isHopeless || (name === "restart" && (session.isResumed || work > room / 2)))) {
      bandit.retire(arm);
      continue;
    }
    if (name === "annealLocal" || name === "rebuild")
      work = Math.min(room, SHORT_ROUND * Math.min(roundWork(), last / LAST_SHARE));
    if (room <= SHORTEST_ROUND) [name, work] = ["annealLocal", left()];

    if (name === "restart") await starts.build(name, work);
    else await improveInWindows(session, elite, name, Math.max(SHORTEST_ROUND, work));
    bandit.record(arm, before - elite.steps, work);
    if (elite.steps < before) workAtGain = elite.work;
    else if (name === "annealWhole") workPerStep *= 2;
    if (elite.work > 2 * workAtGain) session.extendProof();
  }
}

/** Cuts the plan into a window for each thread, shortens them side by side, and joins them. */
async function improveInWindows(session: Session, elite: Elite, name: OperatorName, work: number): Promise<void> {
  const { random, params, freeThreads: threads } = session;
  const { problem, steps } = elite;
  const { agents, start, end } = problem;
  let { walk } = elite;
  if (!walk) return;
  const workPerStep = (elite.work + work * threads) / (steps + 1);
  const order = (segment: Segment): TaskOrder => ({ kind: "improve", input: { name, segment }, workPerStep });
  const mayRotate = end.kind === "start" && start.kind !== "fixed";
  const isAmple = name === "annealWhole" && work >= params.mostWindowWorkPerStep * steps;
  const count = isAmple ? 1 : Math.max(1, Math.min(threads, Math.floor(steps / params.shortestWindow)));
  if (count === 1 && !mayRotate) {
    await elite.round(OPERATORS[name].name, new Array(threads).fill(order(wholeSegment(problem, walk))), work);
    return;
  }

  let whole = wholeSegment(problem, walk);
  if (mayRotate) {
    walk = rotateClosedWalk(walk, agents, random.below(steps + 1));
    const isLoose = start.kind === "holding" && !problem.required[start.vertex];
    whole = { ...whole, walk, needed: isLoose ? Int32Array.from([...whole.needed, start.vertex]) : whole.needed };
  }
  const { segments, join } = splitIntoWindows(problem, whole, count, random);
  const orders = Array.from({ length: threads }, (_, thread) => order(segments[thread % count]));
  await elite.measure(OPERATORS[name].name, async () => {
    const found = await session.round(elite.forTeam(orders), work, false);
    let joined = join(segments.map((_, window) => shortest(found.filter((_, thread) => thread % count === window))));
    if (mayRotate && start.kind === "holding") {
      joined = rotateClosedWalk(joined, agents, Math.floor(joined.indexOf(start.vertex) / agents));
    }
    elite.take(joined);
  });
}

function shortest(walks: readonly (Walk | undefined)[]): Walk | undefined {
  return walks.reduce((best, walk) => (walk && (!best || walk.length < best.length) ? walk : best), undefined);
}
