import type { Random } from "../../../base/random.ts";
import type { Sliced } from "../../../base/work.ts";
import { contactOf } from "../../../model/contact/index.ts";
import { homesOf, type Problem } from "../../../model/problem.ts";
import { subproblem } from "../../../model/subproblem.ts";
import { stepsOf, type Walk } from "../../../model/walk.ts";
import { Annealer } from "../anneal.ts";
import { Links } from "../links.ts";
import type { Oracles } from "../oracles.ts";
import { cutIntoPieces, joinWalks, reversed } from "../pieces.ts";
import { Dealer } from "./deal.ts";
import { configurationAmong, firstConfiguration } from "./placement.ts";
import { RelayTree, verticesToReach } from "./relays.ts";

/** The agents are sorted out to their homes in the last steps before the dock, for at most so many sweeps. */
const HOMING_STEPS = 40;
const HOMING_SWEEPS = 400;

/** How an order is dealt out. */
export interface Dealing {
  readonly order: Int32Array;
  readonly chunk: number;
  /** With a base: whether agents stand on relay places all the time, or only when the team has stalled. */
  readonly postsRelays: boolean;
}

const relayTrees = new WeakMap<Problem, RelayTree>();

/** A valid plan, or undefined if none is found. Under `path` contact one always is, unless agents must reach `homes`. */
export function* buildStart(oracles: Oracles, dealing: Dealing, random: Random): Sliced<Walk | undefined> {
  const { problem, links } = oracles;
  let relays = relayTrees.get(problem);
  if (problem.base && !relays) {
    relays = yield* RelayTree.build(problem, verticesToReach(problem), problem.agents);
    relayTrees.set(problem, relays);
  }
  const along = linksAlongPaths(oracles);
  // Through walls a team is easily parted from its leader, so there it keeps to what it can follow on foot.
  const attempts = problem.contact.kind === "straight" ? [along, links] : [links, along];
  for (const each of attempts) {
    const walk = each && (yield* deal(oracles, each, dealing, random, relays));
    if (walk) return walk;
  }
  return relays && (yield* deal(oracles, links, { ...dealing, chunk: 0 }, random, relays));
}

/** Contact by paths, where that is a stricter rule than the problem's, and its ends keep it too. */
function linksAlongPaths({ problem, table, radius, links }: Oracles): Links | undefined {
  const { base, start, end, range } = problem;
  if (links.isPath || base || range === 0 || !links.canBreak) return undefined;
  const strict = subproblem(problem, { contact: { kind: "path" }, range: Math.min(range, radius) });
  if (start.kind === "fixed" && !contactOf(strict).connects(start.vertices)) return undefined;
  if (end.kind === "within" && !configurationAmong(strict, end.vertices)) return undefined;
  return new Links(strict, table, true);
}

/** A chunk of 0 asks for the escort alone. */
function* deal(
  oracles: Oracles,
  links: Links,
  dealing: Dealing,
  random: Random,
  relays?: RelayTree,
): Sliced<Walk | undefined> {
  const { problem } = links;
  const { agents, end } = problem;
  const { order, chunk } = dealing;
  const wishes = order.filter((_, at) => at % Math.max(1, chunk) === 0).slice(0, agents);
  const first = firstConfiguration(problem, wishes, relays);
  if (!first) return undefined;
  const dealer = new Dealer(links, oracles.table, first, relays);
  const covering =
    chunk === 0 && relays ? dealer.coverByEscort(order, relays) : dealer.cover(order, chunk, dealing.postsRelays);
  if (!(yield* covering)) return undefined;
  const covered = dealer.team.walk.toArray();
  if (end.kind === "free") return withTurns(oracles, covered);
  if (end.kind === "holding") {
    return (yield* dealer.hold(end.vertex)) ? withTurns(oracles, dealer.team.walk.toArray()) : undefined;
  }
  const homes = homesOf(end, first);
  const dock = configurationAmong(problem, homes ?? (end.kind === "within" ? end.vertices : first));
  let walk = dock && (yield* dealer.dock(dock, homes)) ? dealer.team.walk.toArray() : undefined;
  if (walk && homes) walk = yield* sendHome(oracles, walk, stepsOf(covered, agents), random);
  // Every step can be taken back.
  if (!walk && end.kind !== "within") walk = joinWalks([covered, reversed(covered, agents)], agents);
  return walk && withTurns(oracles, walk);
}

/** Turns a plan that ends on the set of homes into one that ends with each agent on its own, by swaps of tails. */
function* sendHome(oracles: Oracles, walk: Walk, dockingFrom: number, random: Random): Sliced<Walk | undefined> {
  const { problem } = oracles;
  const cut = Math.max(0, dockingFrom - HOMING_STEPS);
  const [before, last] = cutIntoPieces(problem, walk, [cut], random);
  const annealer = yield* Annealer.of(oracles, last, random);
  for (let sweep = 0; sweep < HOMING_SWEEPS && !annealer.isHome; sweep++) {
    // Heat and spare steps give the agents room to pass each other.
    const urgency = sweep / HOMING_SWEEPS;
    yield* annealer.sweep({ temperature: 0.5 + 2 * urgency, slack: 0.1 + 0.3 * urgency, homeCost: 30, turnCost: 0 });
  }
  return annealer.isHome ? joinWalks([before.walk, annealer.toWalk()], problem.agents) : undefined;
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
