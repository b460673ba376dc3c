// Makes one plan, and prints its figures.
import { json } from "node:stream/consumers";
import { InputError, type Network, plan } from "../../src/index.ts";
import { nameAgents } from "../../src/model/assignment/name-agents.ts";
import { findFault } from "../../src/model/verifier/plan.ts";
import { stepsOf } from "../../src/model/walk.ts";
import { openThreads } from "../../src/node/thread-executor.ts";
import { buildProblem } from "../../src/planner/build-problem.ts";
import { costOf } from "../../src/search/search.ts";
import { solve } from "../../src/solver/solve.ts";
import { readNetwork } from "../inputs.ts";
import type { Figures, Order, Run } from "../runs.ts";
import { measured } from "../usage.ts";

async function planAsOrdered(network: Network, { rules, request, params }: Order): Promise<Figures> {
  if (!params) return plan(network, { ...rules, ...request });
  // The public call takes no parameters, and does not tell the work done.
  const { problem } = buildProblem(network, rules);
  const { walk, bound, searchWork } = await solve(problem, { ...request, params }, openThreads);
  const { tracks, teamMoves } = nameAgents(problem, walk);
  const fault = findFault(problem, tracks, teamMoves);
  if (fault) throw new Error(`The plan is not valid: ${JSON.stringify(fault)}`);
  const duration = problem.driving && costOf(problem, tracks);
  return { steps: stepsOf(walk, problem.agents), lowerBound: bound.steps, duration, searchWork };
}

async function run(order: Order): Promise<Run> {
  const network = await readNetwork(order.source);
  try {
    const { result, usage } = await measured(() => planAsOrdered(network, order));
    const { steps, lowerBound, duration, searchWork } = result;
    return { steps, lowerBound, duration, searchWork, ...usage };
  } catch (error) {
    if (error instanceof InputError) return { miss: "refused", reason: error.message };
    throw error;
  }
}

console.log(JSON.stringify(await run((await json(process.stdin)) as Order)));
