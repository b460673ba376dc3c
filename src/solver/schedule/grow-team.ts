import { canAddAgents } from "../../search/construct/add-agents.ts";
import type { Session } from "../runtime/session.ts";
import { Elite } from "./elite.ts";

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
 * Compares a large team's first plan with those of half its size, a quarter and so on, built within `work` on each
 * thread. Gives the team whose plan, with the others added, promises to end shortest.
 */
export async function raceTeams(session: Session, full: Elite, work: number): Promise<Elite> {
  const { problem, params, threads } = session;
  const teams: Elite[] = [];
  for (let agents = problem.agents; agents > params.largestBaseTeam && canAddAgents(problem); agents >>= 1) {
    teams.unshift(new Elite(session, agents >> 1));
  }
  if (teams.length === 0) return full;
  const orders = teams.flatMap((team) => team.forTeam([{ kind: "construct", input: { name: "first" } }]));
  const walks = await full.measure("starts", () =>
    session.round(orders, work / Math.ceil(teams.length / threads), false),
  );
  for (const [i, team] of teams.entries()) team.take(walks[i]);

  let winner = { team: full, steps: full.steps };
  for (const team of teams.filter(({ walk }) => walk)) {
    const added = new Elite(session, problem.agents);
    await addAgents(session, team, added, added);
    full.take(added.walk);
    const doublings = Math.round(Math.log2(problem.agents / team.problem.agents));
    const steps = added.steps * (1 - params.doublingGain) ** doublings;
    if (added.walk && steps < winner.steps) winner = { team, steps };
  }
  return winner.team;
}
