import { shortest } from "../../model/walk.ts";
import { Bandit } from "../../search/bandit.ts";
import { OPERATORS, type OperatorName } from "../../search/methods.ts";
import { type Segment, wholeSegment } from "../../search/segment/segment.ts";
import { rotateClosedWalk, splitIntoWindows } from "../../search/segment/split.ts";
import { type Session, SHORTEST_ROUND } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import type { Elite } from "./elite.ts";
import type { Starts } from "./halving.ts";

const ARMS = ["annealWhole", "annealLocal", "rebuild", "restart"] as const;
/** In rounds of `anneal-whole`, how long an arm waits for its first turn: for each heavier operator, and a fresh start. */
const DELAY = { operator: 0.25, restart: 2.5 };

/**
 * Improves a team's plan while work is left on each thread. A bandit shares it among the operators and fresh starts.
 * Rounds double when `anneal-whole` stops gaining. `anneal-local` comes last, since it loses nothing when cut short.
 */
export async function runRounds(session: Session, elite: Elite, starts: Starts, left: () => number): Promise<void> {
  const { params, isResumed } = session;
  const { agents } = elite.problem;
  const size = Math.max(1, agents / params.largestAnnealedTeam) ** 2;
  const weights = [
    params.annealWholeWeight / size,
    params.annealLocalWeight / Math.sqrt(size),
    params.rebuildWeight * size,
    params.restartWeight / size,
  ];
  const span = Math.min(left(), session.ampleWork);
  const last = params.lastShare * span;
  // Over all threads. A given plan begins with short rounds, so that its first gains come soon.
  let long = Math.max(
    params.annealWorkPerStep * slowness(agents) * elite.steps,
    isResumed
      ? 0
      : session.searchWorkWithin(span) * Math.min(params.longestRoundShare / size, agents / params.annealRounds),
  );
  const delays = weights.map((weight, arm) =>
    ARMS[arm] === "restart"
      ? DELAY.restart
      : DELAY.operator * weights.slice(0, -1).filter((other) => other > weight).length,
  );
  const bandit = new Bandit(
    delays.map((rounds) => rounds * Math.min(span, long / session.threads)),
    weights,
  );
  for (let workAtGain = elite.work; elite.walk && left() > last + SHORTEST_ROUND; ) {
    const { steps } = elite;
    const room = left() - last;
    const each = long / session.usableThreads;
    const arm = bandit.next();
    const name = ARMS[arm];
    // A wider beam finds what several narrow ones do not, and a large team's steps make it dear.
    const short = params.shortRoundShare * (name === "rebuild" ? Math.sqrt(size) : 1) * Math.min(each, span);
    let work = room < 1.5 * short ? room : short;
    let isWorthwhile = true;
    if (name === "restart") {
      work = Math.min(Math.max(each, starts.leastWork), 0.8 * room);
      isWorthwhile = !isResumed && work > starts.leastWork / 2;
    } else if (name === "annealWhole") {
      work = room < 1.5 * each ? room : each;
      isWorthwhile = work * session.usableThreads >= params.leastAnnealWorkPerStep * agents ** 2 * steps;
    }
    if (!isWorthwhile) {
      bandit.retire(arm);
      continue;
    }

    work = Math.max(SHORTEST_ROUND, work);
    await (name === "restart" ? starts.build(name, work) : improveInWindows(session, elite, name, work));
    bandit.record(arm, steps - elite.steps, work);
    if (elite.steps < steps) workAtGain = elite.work;
    else if (name === "annealWhole") long *= 2;
    if (elite.work > 2 * workAtGain) session.extendProof();
  }
  while (elite.walk && left() > 0)
    await improveInWindows(session, elite, "annealLocal", Math.max(SHORTEST_ROUND, left()));
}

/** Cuts the plan into a window for each thread, shortens them side by side, and joins them. */
async function improveInWindows(session: Session, elite: Elite, name: OperatorName, work: number): Promise<void> {
  const { random, params, usableThreads: threads } = session;
  const { problem, steps } = elite;
  const { agents, start, end } = problem;
  let { walk } = elite;
  if (!walk) return;
  const workPerStep = (elite.work + work * threads) / (steps + 1);
  const order = (segment: Segment): TaskOrder => ({ kind: "improve", input: { name, segment }, workPerStep });
  const mayRotate = end.kind === "start" && start.kind !== "fixed";
  const isAmple = name === "annealWhole" && work >= params.mostWindowWorkPerStep * slowness(agents) * steps;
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

/** How many times as much work a step needs as with four agents. */
function slowness(agents: number): number {
  return Math.max(1, agents / 4) ** 1.5;
}
