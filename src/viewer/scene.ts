import type { Network } from "../graph/network.ts";
import type { OccupancyMap } from "../maps/occupancy-map.ts";
import type { PlanDocument } from "../planner/plan-document.ts";

/** What a replay or a figure shows. */
export interface Scene {
  /** The whole input, with any parts that the plan leaves out. */
  readonly network: Network;
  readonly plan: PlanDocument;
  /** Usually the input's file name. It is shown as written. */
  readonly title: string;
  /** The image that the network's cells were cut from. */
  readonly image?: OccupancyMap;
}
