import type { OccupancyMap } from "../maps/occupancy-map.ts";
import type { Network } from "../network/network.ts";
import type { PlanDocument } from "../planner/document/types.ts";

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
