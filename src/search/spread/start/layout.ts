import type { Random } from "../../../base/random.ts";
import type { Problem } from "../../../model/problem.ts";
import { contactCanBreak, type Oracles, spanOf } from "../oracles.ts";

/** What a start bets on. */
export interface Layout {
  /**
   * `cells`: a tour of small cells, dealt in chunks. `regions`: the same, in about one chunk for each agent. `fronts`: a
   * front that crosses large cells, claimed in patches. `walk`: one agent's short walk, dealt in chunks.
   */
  readonly kind: "cells" | "regions" | "fronts" | "walk";
  /** Of the cells, in edges. */
  readonly radius: number;
  /** Of a chunk or a patch, in vertices. */
  readonly size: number;
  /** See `Patches`. */
  readonly pull: number;
  /** With a base, whether the tour keeps to the branches of its tree. */
  readonly keepsToBranches: boolean;
}

/** Small cells do not grow with a link's span beyond this, nor those of a first plan's front beyond the second. */
const WIDEST_SPAN = 12;
const WIDEST_FRONT = 48;
/** From so many vertices on few starts can be tried, and coarse ones do best. */
const LARGE = 10_000;
/** How far, as a factor, a varied layout may be from its parent. */
const VARIATION = 1.4;

/** Agents whose goals are out of each other's sight drag one another to and fro, so under sight they keep closer. */
function usableSpan({ problem, span }: Oracles): number {
  return problem.contact.kind === "sight" ? Math.min(span, 2 + span / 4) : span;
}

/** The layout that does best on the whole. */
export function firstLayout(oracles: Oracles): Layout {
  const { problem, links, turning } = oracles;
  const span = usableSpan(oracles);
  const common = { pull: 0.6, keepsToBranches: true };
  const radius = 0.65 * Math.min(span, WIDEST_SPAN);
  if (!links.canBreak) return { ...common, kind: "regions", radius, size: Infinity };
  // A front's start is longer but anneals sooner, which counts where turns or a large graph leave little time for a race.
  const reach = Math.min(span, WIDEST_FRONT);
  const isSmall = problem.graph.vertexCount < LARGE;
  if (isSmall && turning.steps > 0 && !problem.base && span >= WIDEST_SPAN)
    return { ...common, kind: "fronts", radius: reach, size: reach / 4 };
  if (isSmall)
    return { ...common, kind: "cells", radius, size: problem.base ? 8 : span * Math.min(2, Math.max(1, span / 4)) };
  return { ...common, kind: "fronts", radius: 0.6 * reach, size: reach / 6 };
}

/** The kinds that may suit a problem. */
export function layoutKinds(problem: Problem): Layout["kind"][] {
  const { agents, graph, requiredCount } = problem;
  const walk = requiredCount > 0 ? (["walk"] as const) : [];
  if (!contactCanBreak(problem)) return [...walk, "regions"];
  const spanned = spanOf(problem) ** 2 / graph.vertexCount;
  return ["fronts", "cells", ...(agents * spanned >= 1 ? (["regions"] as const) : []), ...(spanned >= 1 ? walk : [])];
}

export function drawLayout(oracles: Oracles, kind: Layout["kind"], random: Random): Layout {
  const { problem, links } = oracles;
  const span = usableSpan(oracles);
  const { agents, requiredCount, graph } = problem;
  const between = (low: number, high: number): number => low * (high / low) ** random.fraction();
  const common = { kind, pull: between(0.3, 1.5), keepsToBranches: random.below(3) > 0 };
  if (kind === "fronts") {
    // A front is at most as wide as the team can span, and a team that spans the whole graph needs only one cell.
    const isOne = (agents * span) ** 2 >= graph.vertexCount && random.below(3) === 0;
    const radius = isOne ? graph.vertexCount : span * between(0.5, Math.max(1.5, agents / 2));
    return { ...common, radius, size: between(1, 0.7 * span) };
  }
  const radius = Math.min(span, WIDEST_SPAN) * (graph.vertexCount < LARGE ? between(0.3, 1.3) : between(0.8, 1.8));
  if (kind === "cells")
    return { ...common, radius, size: span * between(problem.base ? 0.15 : 0.5, problem.base || span < 8 ? 2 : 4) };
  return {
    ...common,
    radius,
    size: links.canBreak ? requiredCount / agents / between(0.7, kind === "walk" ? 6 : 2) : Infinity,
  };
}

export function varyLayout(layout: Layout, random: Random): Layout {
  const vary = (value: number): number => value * VARIATION ** (2 * random.fraction() - 1);
  return { ...layout, radius: vary(layout.radius), size: vary(layout.size), pull: vary(layout.pull) };
}
