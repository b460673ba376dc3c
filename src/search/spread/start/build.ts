import { Meter, type Sliced } from "../../../base/work.ts";
import { contactOf } from "../../../model/contact/index.ts";
import { homesOf, type Problem } from "../../../model/problem.ts";
import { subproblem } from "../../../model/subproblem.ts";
import type { Context } from "../../../model/task.ts";
import type { Walk } from "../../../model/walk.ts";
import { bringHome, orRetraced } from "../../bring-home.ts";
import { Links } from "../links.ts";
import type { Oracles } from "../oracles.ts";
import { verticesToReach } from "../pieces.ts";
import { withTurns } from "../turning.ts";
import { withoutCrossings } from "./branches.ts";
import { Chunks } from "./chunks.ts";
import { Dealer } from "./deal.ts";
import type { Layout } from "./layout.ts";
import { orderByCells, orderByFronts } from "./order.ts";
import { Patches } from "./patches.ts";
import { configurationAmong, firstConfiguration } from "./placement.ts";
import { RelayTree } from "./relays.ts";

const WORK_WITHOUT_RELAYS = 400_000;

/** An order of the vertices, and how it is dealt out; with no layout, by the escort alone. */
interface Dealing {
  readonly order: Int32Array;
  readonly layout?: Layout;
}

const relayTrees = new WeakMap<Oracles, RelayTree>();

/**
 * A valid plan. `alone` is one agent's walk, for a layout
 * of that kind. Undefined if no plan is found; under `path` contact one always is, unless the agents must reach given
 * `homes`.
 */
export function* buildStart(
  oracles: Oracles,
  layout: Layout,
  context: Context,
  alone?: Walk,
): Sliced<Walk | undefined> {
  const { problem } = oracles;
  let relays = relayTrees.get(oracles);
  if (problem.base && !relays) {
    relays = yield* RelayTree.build(problem, verticesToReach(problem), problem.agents);
    relayTrees.set(oracles, relays);
  }
  // Ground that no chain of relays reaches is seldom reached by luck, so the attempt is a short one.
  const work = relays && relays.missing > 0 ? WORK_WITHOUT_RELAYS : Infinity;
  return yield* new Meter().runWithin(work, buildAlong(oracles, layout, context, relays, alone));
}

function* buildAlong(
  oracles: Oracles,
  layout: Layout,
  context: Context,
  relays?: RelayTree,
  alone?: Walk,
): Sliced<Walk | undefined> {
  const { links, problem } = oracles;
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
    const valid = walk && (yield* finish(problem, walk));
    if (valid) return withTurns(problem, valid);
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

/** A team that could not dock, or sort itself out, retraces its steps where that ends the plan. */
function* finish(problem: Problem, { covering, ended }: Dealt): Sliced<Walk | undefined> {
  return orRetraced(problem, covering, ended && (yield* bringHome(problem, ended)));
}
