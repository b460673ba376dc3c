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
 * start, with the others added, promises the shortest plan.
 */
export async function raceTeams(session: Session, full: Elite, work: number): Promise<Elite> {
  const { problem, params, threads } = session;
  if (problem.agents <= params.largestBaseTeam) return full;
  const teams = [full];
  for (let agents = problem.agents; agents > params.largestBaseTeam && canAddAgents(problem); agents >>= 1) {
    teams.splice(1, 0, new Elite(session, agents >> 1));
  }
  // On a map a wider team still pays, so the smallest is left out if there is another.
  if (problem.grid && teams.length > 2) teams.splice(1, 1);
  // The full team and the smallest come first. Spare threads go round again.
  const waves = Math.ceil(Math.min(2, teams.length) / threads);
  const entrants = Array.from({ length: waves * threads }, (_, i) => teams[i % teams.length]);
  const orders = entrants.map((team) => startOrder(session, team.problem, "multiStart"));
  const walks = await full.measure("starts", () => session.round(orders, work / waves, false));
  for (const [i, team] of entrants.entries()) team.take(walks[i]);

  let winner = { team: full, steps: full.steps };
  for (const team of teams.slice(1).filter(({ walk }) => walk)) {
    const added = new Elite(session, problem.agents);
    await addAgents(session, team, added, added);
    full.take(added.walk);
    const doublings = Math.min(2, Math.round(Math.log2(problem.agents / team.problem.agents)));
    const steps = added.steps * (1 - params.doublingGain) ** doublings;
    if (added.walk && steps < winner.steps) winner = { team, steps };
  }
  return winner.team;
}
