import { isSmallWorld } from "../../graph/small-world.ts";
import { HopContact } from "../../model/contact/hops.ts";
import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { STEPPER_FEATURES } from "../../search/operator.ts";
import { wholeSegment } from "../../search/segment/segment.ts";
import { isOneAgent } from "../../search/tsp/search.ts";
import type { Session } from "../runtime/session.ts";
import { Elite } from "./elite.ts";
import { addAgents, raceTeams } from "./grow-team.ts";
import { buildTables, halveStarts, Starts } from "./halving.ts";
import { runRounds } from "./rounds.ts";
import type { Schedule } from "./schedule.ts";

/** The search for a team that stays close together. */
export const compact: Schedule = {
  name: "compact",
  handles: STEPPER_FEATURES,
  suits: (problem: Problem): boolean => problem.range >= 1 && !isOneAgent(problem) && hasCloseEnds(problem),
  async start(session: Session): Promise<Walk | undefined> {
    const walk = await session.buildFirstPlan({ kind: "construct", input: { name: "first" } }, "sets");
    eliteOf(session).walk = walk;
    return walk;
  },
  improve,
};

/** A given start or end may be in contact only through the air, where a stepper cannot follow. */
function hasCloseEnds({ graph, range, contact, start, end }: Problem): boolean {
  if (contact.kind === "path") return true;
  return [start, end].every((rule) => !("vertices" in rule) || new HopContact(graph, range).connects(rule.vertices));
}

const elites = new WeakMap<Session, Elite>();

function eliteOf(session: Session): Elite {
  const elite = elites.get(session) ?? new Elite(session, session.problem.agents);
  elites.set(session, elite);
  return elite;
}

async function improve(session: Session, work: number): Promise<void> {
  const left = session.allot(work);
  const { problem, incumbent, params } = session;
  const full = eliteOf(session);
  // Under other kinds of contact, another search's plan may be out of a stepper's range.
  if (problem.contact.kind === "path") full.take(incumbent.walk);
  if (!full.walk) full.take(await session.complete({ kind: "construct", input: { name: "first" } }));

  let elite = session.isResumed
    ? full
    : await raceTeams(session, full, params.teamRaceShare * Math.min(work, session.ampleWork));
  const doublings = Math.round(Math.log2(problem.agents / elite.problem.agents));
  for (let later = doublings; later >= 0 && left() > 0; later--) {
    const share = later === 0 ? 1 : later === doublings ? params.baseTeamShare / Math.sqrt(doublings) : 1 / (later + 1);
    const kept = (1 - share) * left();
    const starts = new Starts(session, elite);
    if (later === doublings && !session.isResumed) {
      const span = Math.min(left() - kept, session.ampleWork);
      await buildTables(session, elite, span);
      if (isSmallWorld(problem.graph)) await annealOnce(session, elite, starts, span);
      else await halveStarts(session, elite, starts, span);
    }
    await runRounds(session, elite, starts, () => left() - kept);
    if (later > 0)
      elite = await addAgents(
        session,
        elite,
        later === 1 ? full : new Elite(session, problem.agents >> (later - 1)),
        full,
      );
  }
}

/** In a small world a plan has no route to keep, and no parts to recombine. One slow cooling beats any number of quick ones. */
async function annealOnce(session: Session, elite: Elite, starts: Starts, work: number): Promise<void> {
  const { params, threads } = session;
  const share = Math.min(0.4, params.smallWorldStartShare * (elite.problem.agents / 4) ** 1.5);
  await starts.build("starts", share * work);
  if (!elite.walk || session.left === 0) return;
  const order = { kind: "improve", input: { name: "annealWhole", segment: wholeSegment(elite.problem, elite.walk) } };
  await elite.round("anneal-whole", new Array(threads).fill(order), (1 - share) * (1 - params.lastShare / 2) * work);
}
