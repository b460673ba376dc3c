// What the user should know about a finished plan before the robots drive it.
import { option } from "../../base/input-error.ts";
import { checkOptions } from "../../base/options.ts";
import { shown } from "../../base/text.ts";
import { type GraphInput, toNetwork } from "../../network/graph-input.ts";
import { placeText } from "../../network/metres.ts";
import type { Network } from "../../network/network.ts";
import { sweptBy, sweptWidthOf } from "../../site/coverage/covered-area.ts";
import { distanceBetween } from "../../site/ground/frame.ts";
import { Obstacles } from "../../site/ground/obstacles.ts";
import { metres, percent, squareMetres } from "../../site/ground/units.ts";
import { imageUnder } from "../../site/roadmap/cells.ts";
import type { CellNetwork } from "../../site/roadmap/cut-cells.ts";
import { centreOf } from "../../site/roadmap/places.ts";
import { roundUp } from "../../site/roadmap/suggest.ts";
import { checkedPlan } from "../document/schema.ts";
import type { Plan } from "../document/types.ts";
import { PLAN_OPTIONS, type PlanOptions } from "../options.ts";

export interface Review {
  /**
   * In metres, the share of the ground to be covered that the robots sweep, from 0 to 1. Keep-outs are no part of that
   * ground, and with zones only they are. After `at`, the earlier plan's steps up to then count too.
   */
  readonly sweptShare?: number;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Measures what a plan sweeps, and warns if it crosses a lost robot. `options` are those that it was planned with. */
export function reviewPlan(graph: GraphInput, plan: Plan, options: PlanOptions = {}): Review {
  checkOptions("reviewPlan", options, PLAN_OPTIONS);
  const network = toNetwork(graph);
  const { from, at } = options;
  const past = from && at !== undefined ? checkedPlan(from).positions.slice(0, at + 1) : [];
  const warnings = crossingsOfLost(network, checkedPlan(plan), options);
  const map = network.mapSettings && imageUnder(network as CellNetwork);
  if (!map) return { notes: [], warnings };

  const cells = network as CellNetwork;
  const { cell, field, zones, keepOut } = cells.mapSettings;
  const moves = distinctMoves(network, [past, plan.positions]);
  const { freeArea, coveredArea } = sweptBy({ network: cells, obstacles: new Obstacles(map) }, moves);
  const sweptShare = coveredArea / freeArea || 0;
  const width = sweptWidthOf(cells.mapSettings);
  const ground = zones
    ? "the free area in the zones"
    : `the ${field ? "field" : "free area"}${keepOut ? " outside the keep-outs" : ""}`;
  const uncounted = plan.resumedAt ? ", not counting the steps before this plan" : "";
  const earlier = past.length > 0 ? `, with the earlier plan's first ${at} steps` : uncounted;
  const notes = [
    `At a width of ${metres(width)}, the robots sweep ${percent(sweptShare)} of ${ground}: ` +
      `${squareMetres(coveredArea)} of ${squareMetres(freeArea)}${earlier}.`,
  ];
  const isWholeFloor = zones !== undefined || !plan.rules?.targets;
  if (width < 0.9 * cell && isWholeFloor) {
    const least = plan.positions[0].length > 1 && !field ? 2 * cells.mapSettings.robotRadius : 0;
    const mend = least > width ? roundUp(least) : width;
    notes.push(
      `Cells of ${metres(cell)} leave stripes between the passes. Give the width that a robot covers as ` +
        `${option("toolWidth")}${mend < cell ? `, or use ${option("cell")} ${mend}` : ""}.`,
    );
  }
  return { sweptShare, notes, warnings };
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

function crossingsOfLost(network: Network, plan: Plan, { from, at, lost = [], blockLost }: PlanOptions): string[] {
  if (!from || at === undefined || blockLost) return [];
  const { names, mapSettings } = network;
  const nameOf = (team: Plan, robot: number): string => `robot ${team.names ? shown(team.names[robot]) : robot}`;
  const pointOf = (v: number) => centreOf(network as CellNetwork, v);
  return [...new Set(lost)].flatMap((agent) => {
    const id = from.positions[at]?.[agent];
    const spot = names.find(id ?? "");
    if (spot < 0) return [];
    const touches = (v: number): boolean =>
      v === spot ||
      (mapSettings !== undefined && distanceBetween(pointOf(v), pointOf(spot)) < 2 * mapSettings.robotRadius - 1e-9);
    for (const [step, team] of plan.positions.entries()) {
      const robot = team.findIndex((place) => touches(names.find(place)));
      if (robot < 0) continue;
      const where = mapSettings ? placeText(mapSettings, pointOf(spot)) : shown(id);
      return [
        `At step ${step}, ${nameOf(plan, robot)} drives through ${where}, where the lost ${nameOf(from, agent)} stood. ` +
          `Take that robot away first, or plan round it with ${option("blockLost")}.`,
      ];
    }
    return [];
  });
}
