import type { Random } from "../../../base/random.ts";
import type { Problem } from "../../../model/problem.ts";
import { contactCanBreak, type Geometry, spanOf } from "../geometry.ts";

/** What a start bets on. */
export interface Layout {
  /**
   * `cells`: a tour of small cells, shared out in chunks. `fronts`: a front that crosses large cells, claimed in patches.
   * `walk`: one agent's short walk, cut into a few chunks for each agent.
   */
  readonly kind: "cells" | "fronts" | "walk";
  /** Of the cells, in edges. */
  readonly radius: number;
  /** Of a chunk or a patch, in vertices. */
  readonly size: number;
  /** See `Patches`. */
  readonly pull: number;
}

/** Small cells do not grow with a link's span beyond this, nor those of a first plan's front beyond the second. */
const WIDEST_SPAN = 12;
const WIDEST_FRONT = 48;
/** From so many vertices on few starts can be tried, and coarse ones do best. */
const LARGE = 10_000;

/** Agents whose goals are out of each other's sight drag one another to and fro, so under sight they keep closer. */
function usableSpan({ problem, span }: Geometry): number {
  return problem.contact.kind === "sight" ? Math.min(span, 2 + span / 4) : span;
}

/** The layout that does best on the whole. */
export function firstLayout(geometry: Geometry): Layout {
  const { problem, links, turning } = geometry;
  const span = usableSpan(geometry);
  const common = { pull: 0.6 };
  const radius = 0.65 * Math.min(span, WIDEST_SPAN);
  if (!links.canBreak) return { ...common, kind: "cells", radius, size: Infinity };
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
  if (!contactCanBreak(problem)) return [...walk];
  return ["fronts", "cells", ...(agents * spanOf(problem) ** 2 >= graph.vertexCount ? walk : [])];
}

export function drawLayout(geometry: Geometry, kind: Layout["kind"], random: Random): Layout {
  const { problem, links } = geometry;
  const span = usableSpan(geometry);
  const { agents, requiredCount, graph } = problem;
  const between = (low: number, high: number): number => low * (high / low) ** random.fraction();
  const common = { kind, pull: between(0.3, 1.5) };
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
    size: links.canBreak ? requiredCount / agents / between(0.7, 6) : Infinity,
  };
}
