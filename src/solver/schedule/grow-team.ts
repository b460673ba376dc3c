import { canAddAgents } from "../../search/construct/add-agents.ts";
import type { Session } from "../runtime/session.ts";
import { Elite } from "./elite.ts";
import { startOrder } from "./halving.ts";

/** Gives `larger` the smaller team's plan with agents added. So does `full`, so that an interrupt would get it. */
export async function addAgents(session: Session, smaller: Elite, larger: Elite, full: Elite): Promise<Elite> {
  for (const [from, to] of [
    [smaller, larger],
    [larger, full],
  ]) {
    const { walk, problem } = from;
    if (!walk || from === to) continue;
    const [order] = to.forTeam([{ kind: "addAgents", input: { agents: problem.agents, walk } }]);
    await to.measure("add-agents", async () => to.take(await session.complete(order)));
  }
  return larger;
}

/**
 * Races a large team against one of half its size, a quarter and so on, for `work` on each thread. Gives the team whose
 * start, with the others added, was the shortest.
 */
export async function raceTeams(session: Session, full: Elite, work: number): Promise<Elite> {
  const { problem, params } = session;
  if (problem.agents <= params.largestBaseTeam) return full;
  const teams = [full];
  for (let agents = problem.agents; agents > params.largestBaseTeam && canAddAgents(problem); agents >>= 1) {
    teams.splice(1, 0, new Elite(session, agents >> 1));
  }
  // The smallest and the full team first, then the others as far as threads go.
  const entrants = Array.from({ length: Math.max(2, session.freeThreads) }, (_, i) => teams[i % teams.length]);
  const orders = entrants.map((team, i) =>
    startOrder(session, team.problem, "multiStart", Math.floor(i / teams.length)),
  );
  const walks = await full.measure("starts", () =>
    session.round(orders, work / Math.ceil(orders.length / session.threads), false),
  );
  for (const [i, team] of entrants.entries()) team.take(walks[i]);
  let winner = full;
  for (const team of teams.slice(1)) {
    const before = full.steps;
    await addAgents(session, team, full, full);
    if (full.steps < before) winner = team;
  }
  return winner;
}
