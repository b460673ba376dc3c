import { canPriceVisits } from "../../bounds/duration/tables.ts";
import { serves } from "../../model/features.ts";
import { type Problem, returnsEach } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { contactCanBreak } from "../../search/spread/oracles.ts";
import { TURN_PARAMS } from "../../search/turns/params.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import { compact } from "./compact.ts";
import type { Schedule } from "./schedule.ts";
import { spread } from "./spread.ts";

/** The search for the least duration, where contact cannot be lost. Each thread searches on its own. */
export const turns: Schedule = {
  name: "turns",
  handles: [
    "turn-time",
    "restricted",
    "range",
    "straight",
    "sight",
    "base",
    "targets",
    "start",
    "return",
    "return-each",
    "end-holding",
    "end-within",
  ],
  suits: (problem: Problem): boolean => {
    const { driving, agents, model, end, graph } = problem;
    if (!driving || graph.vertexCount < 2 || !canPriceVisits(graph)) return false;
    // Robots that meet wait, or trade their routes. One alone only has to keep to the ground that hears the base.
    return agents === 1 || (model === "graph" && !returnsEach(end) && !contactCanBreak(problem));
  },
  start: (session: Session): Promise<Walk | undefined> => session.buildFirstPlan({ kind: "firstTurnPlan", input: {} }),
  improve,
};

async function improve(session: Session, work: number): Promise<void> {
  const { problem, incumbent, threads } = session;
  const left = session.allot(work);
  const hasDocks = problem.agents > 1 && (problem.start.kind === "fixed" || problem.end.kind === "within");
  if (hasDocks) await spread.improve(session, TURN_PARAMS.spreadShare * work);
  const polishes = problem.agents > 1 && (hasDocks || session.isResumed);
  const orders = Array.from({ length: threads }, (_, thread): TaskOrder => {
    return { kind: polishes && thread % 2 === 0 ? "polishTurns" : "searchTurns", input: { from: incumbent.walk } };
  });
  if (left() > 0) await session.round(orders, left(), true);
}

/** The search for the least duration of a team that must stay close: few steps first, and then less turning and waiting. */
export const closeTurns: Schedule = {
  name: "close-turns",
  handles: compact.handles,
  suits: (problem: Problem): boolean => {
    const { driving, model, contact, range } = problem;
    const isClose = model === "graph" && contact.kind === "path" && range <= TURN_PARAMS.longestRacedRange;
    return driving !== undefined && isClose && serves(compact, problem);
  },
  // The compact search has made the first plan.
  start: async (session: Session): Promise<Walk | undefined> => session.incumbent.walk,
  improve: improveCloseTeam,
};

async function improveCloseTeam(session: Session, work: number): Promise<void> {
  const { problem, incumbent } = session;
  const { longestCloseRange, trialShare, quickeningShare, quickeningGain } = TURN_PARAMS;
  const left = session.allot(work);
  let from = incumbent.walk;
  if (problem.range > longestCloseRange) {
    await compact.improve(session, trialShare * work);
    const toBeat = (1 - quickeningGain) * incumbent.cost;
    from = incumbent.walk;
    await spread.improve(session, Math.min(left(), trialShare * work));
    if (incumbent.cost < toBeat) return spread.improve(session, left());
  }
  const before = incumbent.walk;
  await compact.improve(session, Math.max(0, left() - quickeningShare * work));
  if (incumbent.walk !== before) from = incumbent.walk;
  const order: TaskOrder = { kind: "quickenCloseTeam", input: { from } };
  if (left() > 0) await session.round(new Array(session.threads).fill(order), left(), true);
}
