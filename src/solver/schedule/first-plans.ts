import { InputError, option } from "../../base/input-error.ts";
import { type Problem, returnsEach } from "../../model/problem.ts";
import type { Origin } from "../../model/task.ts";
import type { SearchName } from "../../search/search.ts";
import { canTake } from "../../search/searches.ts";
import { spanOf } from "../../search/spread/geometry.ts";
import type { TaskOrder } from "../runtime/runner.ts";
import type { Session } from "../runtime/session.ts";

/** The spread search's first plan may take long and still fail. It is sure of so much work, and so much for each arc. */
const SPREAD_WORK = { least: 600_000, perArc: 12 };
/** From this range on, a pack on a map is no match for a team that spreads out, if that has some time to anneal. */
const LONG_RANGE = 8;
const LEAST_WORK_PER_VERTEX = 60;

/**
 * Builds a first plan for each search that needs one, side by side on the threads, and offers them. Until the run has a
 * plan they may pass its limit, since nothing is quicker.
 */
export async function buildFirstPlans(session: Session): Promise<Origin[]> {
  const { problem, searches, incumbent } = session;
  if (incumbent.proved) return [];
  if (session.isResumed && searches.some((name) => canTake(problem, name))) return [];
  const leading = leadsAlone(session, searches[0]) ? 1 : searches.length;
  const firsts = await build(session, searches.slice(0, leading));
  if (firsts.length === 0) return build(session, searches.slice(leading));
  session.searches = searches.filter((name, place) => place < leading || isOutsider(problem, name));
  return firsts;
}

/** Robots with bodies take far longer to coordinate in a pack than the spread search does to find its plan. */
function isWideOnRoadmap(problem: Problem): boolean {
  return !problem.grid && problem.driving !== undefined && spanOf(problem) >= LONG_RANGE;
}

/** Whether the finest search is so far ahead that the others need a first plan only if it finds none. */
function leadsAlone({ problem, left }: Session, name: SearchName): boolean {
  const { graph, grid } = problem;
  return (
    name !== "spread" ||
    isWideOnRoadmap(problem) ||
    (grid !== undefined && spanOf(problem) >= LONG_RANGE && left > LEAST_WORK_PER_VERTEX * graph.vertexCount)
  );
}

/**
 * Whether a search still races behind such a leader. The spread search is better than the turn search at using a team's
 * way from its dock, and in narrow aisles a line of sight is no better than a range of 1.
 */
function isOutsider({ agents, start, end, contact }: Problem, name: SearchName): boolean {
  if (name === "compact") return contact.kind === "sight";
  return name === "spread" && agents > 1 && (start.kind === "fixed" || end.kind === "within");
}

async function build(session: Session, names: readonly SearchName[]): Promise<Origin[]> {
  const { problem, incumbent, threads } = session;
  const times = isWideOnRoadmap(problem) ? problem.agents : 1;
  const sureWork = times * (SPREAD_WORK.least + SPREAD_WORK.perArc * problem.graph.neighbors.length);
  const turns = names.length && Math.max(names.length, threads);
  const orders = Array.from(
    { length: turns },
    (_, i): TaskOrder => ({ kind: "firstPlan", input: names[i % names.length] }),
  );
  const findings = await session.complete(orders, ({ input }, used) => {
    const isSure = input !== "spread" || used < sureWork;
    // A plan of another algorithm does not count, since an interrupt should get the search's.
    const hasPlan = incumbent.walk !== undefined && incumbent.maker.algorithm === "search";
    return hasPlan ? isSure && !session.isLate : isSure || !(session.isLate || incumbent.walk);
  });
  const origins = session.ranked(findings);
  return names.flatMap((name) => origins.find(({ search }) => search === name) ?? []);
}

/** What to tell the user when neither a search nor the proof has found a plan. */
export function noPlanError({ problem, searches, wasCutShort, left }: Session): InputError {
  const { base, contact, range, end } = problem;
  const causes = [
    base && "relays were not found for all the ground",
    contact.kind !== "path" && range === 0 && "some edges are longer than the range or out of sight",
    contact.kind !== "path" && "walls may part agents that are in contact",
    returnsEach(end) && "the agents may have no room to pass each other",
  ];
  const cause = causes.find(Boolean) ?? "the team could not keep its contact";
  const mends = base ? `${option("range")} or ${option("agents")}, or move the ${option("base")}` : option("range");
  // Where no search serves, only the proof can find a plan.
  const message =
    wasCutShort || (searches.length === 0 && left === 0)
      ? `The time ran out before a plan was found, though one may exist. Raise ${option("timeLimitMs")} or ${mends}.`
      : `No plan was found, though one may exist: ${cause}. Raise ${mends}.`;
  return new InputError("unsupported", message);
}
