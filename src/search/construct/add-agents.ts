import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import { configurationAt, stepsOf, type Walk } from "../../model/walk.ts";
import { followWalk } from "../follow/follow.ts";
import { MOST_WEIGHED_AGENTS, stepperFor, stepWork } from "../step/lead.ts";
import { configurationHolding, configurationWithin } from "../step/placement.ts";
import { finishWalk } from "../step/travel.ts";
import { Unvisited } from "../step/unvisited.ts";

const SHADOWED_WEIGHT = 10;
const SLICE = 1000;

/**
 * Adds agents to a smaller team's plan for the same problem. Each configuration holds one of the smaller team's, and
 * the walk skips those that it holds already, so with a free end it is never longer.
 *
 * That needs the graph model, and at a hub a range of 1; otherwise the smaller plan only
 * serves as a guide.
 */
export function* addAgentsTo(problem: Problem, smaller: Walk, smallerAgents: number, random: Random): Sliced<Walk> {
  const walk = canAddAgents(problem) ? yield* shadow(problem, smaller, smallerAgents, random) : undefined;
  return yield* walk ? finishWalk(problem, walk, random) : followWalk(problem, smaller, smallerAgents, random);
}

export function canAddAgents({ model, agents }: Problem): boolean {
  return model === "graph" && agents <= MOST_WEIGHED_AGENTS;
}

/** The same mission for a part of the team. */
export function withFewerAgents(problem: Problem, agents: number): Problem {
  if (agents === problem.agents) return problem;
  const fewer = subproblem(problem, { agents });
  const { start } = problem;
  if (start.kind !== "fixed") return fewer;
  return subproblem(fewer, { start: { kind: "fixed", vertices: configurationWithin(fewer, start.vertices) } });
}

function* shadow(problem: Problem, smaller: Walk, smallerAgents: number, random: Random): Sliced<Walk | undefined> {
  const { agents, start } = problem;
  const stepper = stepperFor(problem, random);
  const { candidates, weights } = stepper;
  const unvisited = new Unvisited(problem);
  const { isOpen, openNeighbors } = unvisited;
  const heldAt = new Int32Array(problem.graph.vertexCount);
  const shadowedAt = new Int32Array(problem.graph.vertexCount);
  const walk = new IntList();
  const first = configurationAt(smaller, smallerAgents, 0);
  walk.append(start.kind === "fixed" ? start.vertices : configurationHolding(problem, first));
  for (const v of walk.view()) unvisited.visit(v);
  let work = 0;
  for (let step = 1; step <= stepsOf(smaller, smallerAgents) && unvisited.count > 0; step++) {
    const shadowed = configurationAt(smaller, smallerAgents, step);
    for (let i = walk.length - agents; i < walk.length; i++) heldAt[walk.items[i]] = step;
    if (shadowed.every((v) => heldAt[v] === step)) continue;
    stepper.gather(walk.items, walk.length - agents);
    for (const v of shadowed) {
      shadowedAt[v] = step;
      if (stepper.sampled) stepper.offer(v);
    }
    for (let slot = 0; slot < stepper.count; slot++) {
      const v = candidates[slot];
      weights[slot] = shadowedAt[v] === step ? SHADOWED_WEIGHT : 2 * isOpen[v] + Math.min(1, openNeighbors[v]);
    }
    walk.reserve(agents);
    if (!stepper.pick(walk.items, walk.length)) return undefined;
    for (let i = 0; i < agents; i++) unvisited.visit(walk.items[walk.length++]);
    work += 2 * stepWork(problem, stepper.count);
    if (work < SLICE) continue;
    yield work;
    work = 0;
  }
  yield work;
  return walk.toArray();
}
