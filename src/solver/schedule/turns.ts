import { canPriceVisits } from "../../bounds/duration/tables.ts";
import { type Problem, returnsEach } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { contactCanBreak } from "../../search/spread/oracles.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import type { Schedule } from "./schedule.ts";

/** The search for the least duration, where contact cannot be lost. Each thread searches on its own. */
const turns: Schedule = {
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
  async improve(session: Session, work: number): Promise<void> {
    const order: TaskOrder = { kind: "searchTurns", input: { from: session.incumbent.walk } };
    await session.round(new Array(session.threads).fill(order), work, true);
  },
};

export const TURN_SCHEDULES: Schedule[] = [turns];
