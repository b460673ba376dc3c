import type { Random } from "../../../base/random.ts";
import type { Sliced } from "../../../base/work.ts";
import { contactOf } from "../../../model/contact/index.ts";
import { homesOf, type Problem, returnsEach } from "../../../model/problem.ts";
import { subproblem } from "../../../model/subproblem.ts";
import type { Context } from "../../../model/task.ts";
import { stepsOf, type Walk } from "../../../model/walk.ts";
import { Annealer } from "../anneal.ts";
import { Links } from "../links.ts";
import type { Oracles } from "../oracles.ts";
import { cutIntoPieces, joinWalks, reversed, verticesToReach } from "../pieces.ts";
import { withoutCrossings } from "./branches.ts";
import { Chunks } from "./chunks.ts";
import { Dealer } from "./deal.ts";
import type { Layout } from "./layout.ts";
import { orderByCells, orderByFronts } from "./order.ts";
import { Patches } from "./patches.ts";
import { configurationAmong, firstConfiguration } from "./placement.ts";
import { RelayTree } from "./relays.ts";

/** The agents are sorted out to their homes in the last steps before the dock, for at most so many sweeps. */
const HOMING_STEPS = 40;
const HOMING_SWEEPS = 400;

/** An order of the vertices, and how it is dealt out; with no layout, by the escort alone. */
interface Dealing {
  readonly order: Int32Array;
  readonly layout?: Layout;
}

const relayTrees = new WeakMap<Oracles, RelayTree>();

/**
 * A valid plan for `problem`, which has the oracles' graph, team and contact. `alone` is one agent's walk, for a layout
 * of that kind. Undefined if no plan is found; under `path` contact one always is, unless the agents must reach given
 * `homes`.
 */
export function* buildStart(
  oracles: Oracles,
  problem: Problem,
  layout: Layout,
  context: Context,
  alone?: Walk,
): Sliced<Walk | undefined> {
  const { links } = oracles;
  let relays = relayTrees.get(oracles);
  if (problem.base && !relays) {
    relays = yield* RelayTree.build(problem, verticesToReach(oracles.problem), problem.agents);
    relayTrees.set(oracles, relays);
  }
  const root = relays && relays.reached.length > 0 ? relays.reached.items[0] : -1;
  const graph = root >= 0 && layout.keepsToBranches ? yield* withoutCrossings(oracles, root) : problem.graph;
  const orderBy = layout.kind === "fronts" ? orderByFronts : orderByCells;
  const radius = Math.max(2, Math.min(graph.vertexCount, Math.round(layout.radius)));
  const order = (layout.kind === "walk" && alone) || (yield* orderBy(problem, graph, radius, context));
  const dealing: Dealing = { order, layout };
  const along = linksAlongPaths(oracles, problem);
  // Through walls a team is easily parted from its leader, so there it keeps to what it can follow on foot.
  const attempts = (problem.contact.kind === "straight" ? [along, links] : [links, along]).map((each) => ({
    each,
    dealing,
  }));
  if (relays) attempts.push({ each: links, dealing: { order } });
  for (const { each, dealing } of attempts) {
    const rules = each && subproblem(problem, { contact: each.problem.contact, range: each.problem.range });
    const walk = rules && (yield* deal({ ...oracles, links: each }, rules, dealing, relays));
    const valid = walk && (yield* finish(oracles, problem, walk, context.random));
    if (valid) return withTurns(oracles, valid);
  }
  return undefined;
}

/** Contact by paths, where that is a stricter rule than the problem's, and its ends keep it too. */
function linksAlongPaths({ table, radius, links }: Oracles, problem: Problem): Links | undefined {
  const { base, start, end, range } = problem;
  if (links.isPath || base || range === 0 || !links.canBreak) return undefined;
  const strict = subproblem(problem, { contact: { kind: "path" }, range: Math.min(range, radius) });
  if (start.kind === "fixed" && !contactOf(strict).connects(start.vertices)) return undefined;
  if (end.kind === "within" && !configurationAmong(strict, end.vertices)) return undefined;
  return new Links(strict, table, true);
}

/** A walk that visits all that it must, and the same walk taken on to the end, as a set, if that succeeded. */
interface Dealt {
  readonly covering: Walk;
  readonly ended?: Walk;
}

function* deal(
  { links, table }: Oracles,
  problem: Problem,
  dealing: Dealing,
  relays?: RelayTree,
): Sliced<Dealt | undefined> {
  const { agents, end } = problem;
  const { order, layout } = dealing;
  const size = Math.max(1, Math.ceil(Math.min(order.length / agents, layout?.size ?? 1)));
  const first = firstConfiguration(problem, order.filter((_, at) => at % size === 0).slice(0, agents), relays);
  if (!first) return undefined;
  const dealer = new Dealer(problem, links, table, first, relays);
  const allotment =
    layout?.kind === "fronts"
      ? new Patches(problem.graph, table, order, size, agents, layout.pull)
      : new Chunks(order, size, agents);
  if (!(yield* !layout && relays ? dealer.coverByEscort(order, relays) : dealer.cover(allotment))) return undefined;
  const covering = dealer.team.walk.toArray();
  let hasEnded = true;
  if (end.kind === "holding") hasEnded = yield* dealer.hold(end.vertex);
  else if (end.kind !== "free") {
    const homes = homesOf(end, first);
    const dock = configurationAmong(problem, homes ?? (end.kind === "within" ? end.vertices : first));
    hasEnded = dock !== undefined && (yield* dealer.dock(dock, homes));
  }
  return { covering, ended: hasEnded ? dealer.team.walk.toArray() : undefined };
}

/** Brings each agent to its own home where that is asked, by swaps of tails. A return can always retrace its steps. */
function* finish(
  oracles: Oracles,
  problem: Problem,
  { covering, ended }: Dealt,
  random: Random,
): Sliced<Walk | undefined> {
  const { agents, end } = problem;
  if (ended && !returnsEach(end)) return ended;
  if (ended) {
    const cut = Math.max(0, stepsOf(covering, agents) - HOMING_STEPS);
    const [before, last] = cutIntoPieces(problem, ended, [cut], random);
    const annealer = yield* Annealer.of(oracles, last, random);
    for (let sweep = 0; sweep < HOMING_SWEEPS && !annealer.isHome; sweep++) {
      // Heat and spare steps give the agents room to pass each other.
      const urgency = sweep / HOMING_SWEEPS;
      yield* annealer.sweep({
        temperature: 0.5 + 2 * urgency,
        slack: 0.1 + 0.3 * urgency,
        priceFloor: 0.2,
        sweepsPerPricing: 1,
        homeCost: 30,
        turnCost: 0,
      });
    }
    if (annealer.isHome) return joinWalks([before.walk, annealer.toWalk()], agents);
  }
  return end.kind === "start" || end.kind === "own-start"
    ? joinWalks([covering, reversed(covering, agents)], agents)
    : undefined;
}

/** Where a turn takes steps, repeats each configuration for as long as the sharpest turn on it takes. */
function withTurns({ problem, turning }: Oracles, walk: Walk): Walk {
  if (turning.steps === 0) return walk;
  const { agents } = problem;
  const slowed: number[] = [];
  const cameFrom = new Int32Array(agents).fill(-1);
  for (let row = 0; row < walk.length; row += agents) {
    let quarters = 0;
    for (let i = 0; i < agents && row + agents < walk.length; i++) {
      if (walk[row + agents + i] === walk[row + i]) continue;
      quarters = Math.max(quarters, turning.quarters(cameFrom[i], walk[row + i], walk[row + agents + i]));
      cameFrom[i] = walk[row + i];
    }
    for (let copies = quarters * turning.steps; copies >= 0; copies--) slowed.push(...walk.subarray(row, row + agents));
  }
  return Int32Array.from(slowed);
}
