// The last stage of a plan on a site: what its robots sweep.
import { option } from "../base/input-error.ts";
import type { GraphInput } from "../network/graph-input.ts";
import type { Network } from "../network/network.ts";
import { checkOptions } from "../options/kinds.ts";
import { sweptBy } from "../site/coverage/covered-area.ts";
import { Obstacles } from "../site/ground/obstacles.ts";
import { metres, percent, squareMetres } from "../site/ground/units.ts";
import { imageUnder } from "../site/roadmap/cells.ts";
import type { CellNetwork } from "../site/roadmap/cut-cells.ts";
import { currentPlan } from "./document/migrate.ts";
import type { Plan, PlanDocument } from "./document/schema.ts";
import { openPlan } from "./job.ts";
import { PLAN_OPTIONS, type PlanOptions } from "./options.ts";

export interface Review extends Pick<PlanDocument, "coverage" | "notes" | "warnings"> {
  /**
   * On a site, the share of the ground to be covered that the robots sweep, from 0 to 1. Keep-outs are no part of that
   * ground, and with zones only they are. After `at`, the earlier plan's steps up to then count too.
   */
  readonly sweptShare?: number;
}

/** Measures what a plan sweeps. `options` are those that it was planned with. */
export function reviewPlan(input: GraphInput, saved: Plan, options: PlanOptions = {}): Review {
  checkOptions("reviewPlan", options, PLAN_OPTIONS);
  const { network, plan } = openPlan(input, saved);
  const cells = network as CellNetwork;
  const map = network.mapSettings && imageUnder(cells);
  if (!map) return { notes: [], warnings: [] };

  const { from, at } = options;
  const past = from && at !== undefined ? currentPlan(from).positions.slice(0, at + 1) : [];
  const { cell, toolWidth, field, zones, keepOut } = cells.mapSettings;
  const moves = distinctMoves(network, [past, plan.positions]);
  const { freeArea, coveredArea } = sweptBy({ network: cells, obstacles: new Obstacles(map) }, moves);
  const share = coveredArea / freeArea || 0;
  const ground = zones
    ? "the free area in the zones"
    : `the ${field ? "field" : "free area"}${keepOut ? " outside the keep-outs" : ""}`;
  const uncounted = plan.resumedAt ? ", not counting the steps before this plan" : "";
  const earlier = past.length > 0 ? `, with the earlier plan's first ${at} steps` : uncounted;
  const note =
    `At a width of ${metres(toolWidth)}, the robots sweep ${percent(share)} of ${ground}: ` +
    `${squareMetres(coveredArea)} of ${squareMetres(freeArea)}${earlier}.`;
  const hasStripes = toolWidth < 0.9 * cell && (zones !== undefined || !plan.rules?.targets);
  const stripes = `Cells of ${metres(cell)} leave stripes between the passes. Use ${option("cell")} ${toolWidth}.`;
  return { sweptShare: share, coverage: { share, freeArea }, notes: [note], warnings: hasStripes ? [stripes] : [] };
}

/** The plan with its review in it. */
export function reviewed(network: Network, plan: PlanDocument, options?: PlanOptions): PlanDocument {
  const { positions, ...header } = plan;
  const { coverage, notes, warnings } = reviewPlan(network, plan, options);
  return {
    ...header,
    coverage,
    notes: [...notes, ...plan.notes],
    warnings: [...plan.warnings, ...warnings],
    positions,
  };
}

/** Each edge that is crossed, once, and each place where a robot begins as a move to itself. */
function* distinctMoves({ names, graph }: Network, walks: readonly Plan["positions"][]): Generator<[number, number]> {
  const isSeen = new Uint8Array(graph.neighbors.length);
  for (const positions of walks) {
    for (let robot = 0; robot < (positions[0]?.length ?? 0); robot++) {
      let u = -1;
      for (const team of positions) {
        const v = names.find(team[robot]);
        if (u < 0 && v >= 0) yield [v, v];
        const [low, high] = [Math.min(u, v), Math.max(u, v)];
        for (let arc = graph.offsets[low]; arc < graph.offsets[low + 1]; arc++) {
          if (graph.neighbors[arc] !== high || isSeen[arc]) continue;
          isSeen[arc] = 1;
          yield [u, v];
        }
        u = v;
      }
    }
  }
}
