// Makes one plan, and prints its figures.
import { json } from "node:stream/consumers";
import { InputError, type Network, type PlanDocument, plan } from "../../src/index.ts";
import { openThreads } from "../../src/node/thread-executor.ts";
import { buildProblem } from "../../src/planner/build-problem.ts";
import { documentOf } from "../../src/planner/document/build.ts";
import type { Solution } from "../../src/solver/request.ts";
import { solve } from "../../src/solver/solve.ts";
import { readNetwork } from "../inputs.ts";
import type { Order, Run } from "../runs.ts";
import { measured } from "../usage.ts";

async function planAsOrdered(
  network: Network,
  order: Order,
): Promise<PlanDocument & Partial<Pick<Solution, "searchWork" | "statistics">>> {
  const { source: _, countsWork, agents, params, ...request } = order;
  const rules = { agents, largestComponent: true };
  if (!countsWork && !params) return plan(network, { ...rules, ...request });
  // The public call takes no parameters, and does not tell the work done.
  const instance = buildProblem(network, rules);
  const solution = await solve(instance.problem, { ...request, params }, openThreads);
  return { ...documentOf(instance, solution), searchWork: solution.searchWork, statistics: solution.statistics };
}

async function run(order: Order): Promise<Run> {
  const network = await readNetwork(order.source);
  try {
    const { result, usage } = await measured(() => planAsOrdered(network, order));
    const { steps, lowerBound, searchWork, statistics } = result;
    return { steps, lowerBound, searchWork, statistics, ...usage };
  } catch (error) {
    if (error instanceof InputError) return { miss: "refused", reason: error.message };
    throw error;
  }
}

console.log(JSON.stringify(await run((await json(process.stdin)) as Order)));
