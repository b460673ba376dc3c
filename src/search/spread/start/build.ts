import { Meter, type Sliced } from "../../../base/work.ts";
import { contactOf } from "../../../model/contact/index.ts";
import { homesOf, type Problem } from "../../../model/problem.ts";
import { subproblem } from "../../../model/subproblem.ts";
import type { Context } from "../../../model/task.ts";
import type { Walk } from "../../../model/walk.ts";
import { bringHome, orRetraced } from "../../bring-home.ts";
import type { Geometry } from "../geometry.ts";
import { Links } from "../links.ts";
import { verticesToReach } from "../pieces.ts";
import { withTurns } from "../turning.ts";
import { PlanBuilder } from "./builder.ts";
import { Chunks } from "./chunks.ts";
import type { Layout } from "./layout.ts";
import { orderByCells, orderByFronts } from "./order.ts";
import { Patches } from "./patches.ts";
import { configurationAmong, firstConfiguration } from "./placement.ts";
import { RelayTree } from "./relays.ts";

const WORK_WITHOUT_RELAYS = 400_000;

/** An order of the vertices, and how it is shared out; with no layout, one agent at a time. */
interface Sharing {
  readonly order: Int32Array;
  readonly layout?: Layout;
}

const relayTrees = new WeakMap<Geometry, RelayTree>();

/**
 * A valid plan. `alone` is one agent's walk, for a layout
 * of that kind. Undefined if no plan is found; under `path` contact one always is, unless the agents must reach given
 * `homes`.
 */
export function* buildStart(
  geometry: Geometry,
  layout: Layout,
  context: Context,
  alone?: Walk,
): Sliced<Walk | undefined> {
  const { problem } = geometry;
  let relays = relayTrees.get(geometry);
  if (problem.base && !relays) {
    relays = yield* RelayTree.build(problem, verticesToReach(problem), problem.agents);
    relayTrees.set(geometry, relays);
  }
  // Ground that no chain of relays reaches is seldom reached by luck, so the attempt is a short one.
  const work = relays && relays.missing > 0 ? WORK_WITHOUT_RELAYS : Infinity;
  return yield* new Meter().runWithin(work, buildAlong(geometry, layout, context, relays, alone));
}

function* buildAlong(
  geometry: Geometry,
  layout: Layout,
  context: Context,
  relays?: RelayTree,
  alone?: Walk,
): Sliced<Walk | undefined> {
  const { links, problem } = geometry;
  const { graph } = problem;
  const orderBy = layout.kind === "fronts" ? orderByFronts : orderByCells;
  const radius = Math.max(2, Math.min(graph.vertexCount, Math.round(layout.radius)));
  const order = (layout.kind === "walk" && alone) || (yield* orderBy(problem, radius, context));
  const sharing: Sharing = { order, layout };
  const along = linksAlongPaths(geometry, problem);
  // Through walls a team is easily parted from its leader, so there it keeps to what it can follow on foot.
  const attempts = (problem.contact.kind === "straight" ? [along, links] : [links, along]).map((each) => ({
    each,
    sharing,
  }));
  if (relays) attempts.push({ each: links, sharing: { order } });
  for (const { each, sharing } of attempts) {
    const rules = each && subproblem(problem, { contact: each.problem.contact, range: each.problem.range });
    const walk = rules && (yield* follow({ ...geometry, links: each }, rules, sharing, relays));
    const valid = walk && (yield* finish(problem, walk));
    if (valid) return withTurns(problem, valid);
  }
  return undefined;
}

/** Contact by paths, where that is a stricter rule than the problem's, and its ends keep it too. */
function linksAlongPaths({ table, radius, links }: Geometry, problem: Problem): Links | undefined {
  const { base, start, end, range } = problem;
  if (links.isPath || base || range === 0 || !links.canBreak) return undefined;
  const strict = subproblem(problem, { contact: { kind: "path" }, range: Math.min(range, radius) });
  if (start.kind === "fixed" && !contactOf(strict).connects(start.vertices)) return undefined;
  if (end.kind === "within" && !configurationAmong(strict, end.vertices)) return undefined;
  return new Links(strict, table, true);
}

/** A walk that visits all that it must, and the same walk taken on to the end, as a set, if that succeeded. */
interface Built {
  readonly covering: Walk;
  readonly ended?: Walk;
}

function* follow(
  { links, table }: Geometry,
  problem: Problem,
  sharing: Sharing,
  relays?: RelayTree,
): Sliced<Built | undefined> {
  const { agents, end } = problem;
  const { order, layout } = sharing;
  const size = Math.max(1, Math.ceil(Math.min(order.length / agents, layout?.size ?? 1)));
  const first = firstConfiguration(problem, order.filter((_, at) => at % size === 0).slice(0, agents), relays);
  if (!first) return undefined;
  const builder = new PlanBuilder(problem, links, table, first, relays);
  const allocation =
    layout?.kind === "fronts"
      ? new Patches(problem.graph, table, order, size, agents, layout.pull)
      : new Chunks(order, size, agents);
  if (!(yield* !layout && relays ? builder.coverOneAtATime(order, relays) : builder.cover(allocation)))
    return undefined;
  const covering = builder.team.walk.toArray();
  let hasEnded = true;
  if (end.kind === "holding") hasEnded = yield* builder.hold(end.vertex);
  else if (end.kind !== "free") {
    const homes = homesOf(end, first);
    const dock = configurationAmong(problem, homes ?? (end.kind === "within" ? end.vertices : first));
    hasEnded = dock !== undefined && (yield* builder.dock(dock, homes));
  }
  return { covering, ended: hasEnded ? builder.team.walk.toArray() : undefined };
}

/** A team that could not dock, or sort itself out, retraces its steps where that ends the plan. */
function* finish(problem: Problem, { covering, ended }: Built): Sliced<Walk | undefined> {
  return orRetraced(problem, covering, ended && (yield* bringHome(problem, ended)));
}
