import type { Reading } from "../formats/reader.ts";
import { networkOfPlan } from "../maps/mission/index.ts";
import type { OccupancyMap } from "../maps/occupancy-map.ts";
import { type GraphInput, toNetwork } from "../network/graph-input.ts";
import type { Network } from "../network/network.ts";
import type { PlanDocument } from "../planner/document/types.ts";

/** A graph in any form, or what `readGraph` returns. A map in metres is cut into the plan's cells again. */
export type Drawable = GraphInput | Reading | Reading["content"];

export interface DrawingOptions {
  /** It is shown as written. */
  readonly title?: string;
  /** What `readGraph` found in the file. It is drawn under a graph that was cut from it. */
  readonly map?: Reading["content"];
}

export const DRAWING_OPTIONS = {
  title: { wanted: "a string", holds: (value: unknown) => typeof value === "string" },
  map: { wanted: "the content that readGraph returns", holds: (value: unknown) => "kind" in Object(value) },
};

/** The whole input, with any parts that the plan leaves out, and the image that its cells were cut from. */
export function subjectOf(
  graph: Drawable,
  plan: PlanDocument,
  { map }: DrawingOptions,
): { network: Network; image?: OccupancyMap } {
  const content = ((graph as Reading)?.content ?? graph) as Reading["content"];
  if (content?.kind === "occupancy") return { network: networkOfPlan({ content }, plan.map), image: content };
  return { network: toNetwork(content), image: map?.kind === "occupancy" ? map : undefined };
}
