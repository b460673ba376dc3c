// What the library offers everywhere. Each name here is a promise to users: add one only on purpose.
export * from "./approximation/public.ts";
export { writeCsv } from "./formats/export/csv.ts";
export { writeMapf } from "./formats/export/mapf.ts";
export { writeNav2 } from "./formats/export/nav2.ts";
export { type Pose, type TeamWaypoint, waypoints } from "./formats/export/waypoints.ts";
export { keepHyperedgesOfSize, sharingNetwork } from "./formats/hypergraph-views.ts";
export { FORMATS, type Format, readGraph } from "./formats/read.ts";
export type { Reading, ReadOptions } from "./formats/reader.ts";
export type { GraphInput, PlainGraph } from "./graph/graph-input.ts";
export { InputError, type InputErrorCode } from "./graph/input-error.ts";
export type { MapSettings, Network, VertexId } from "./graph/network.ts";
export { type Mission, type MissionSettings, networkOfPlan, type Place, prepareMission } from "./maps/mission.ts";
export type { OccupancyMap } from "./maps/occupancy-map.ts";
export type { LowerBoundOptions, PlanOptions, PlanProgress, RuleOptions } from "./planner/options.ts";
export { lowerBound } from "./planner/plan.ts";
export type { Algorithm, Plan, PlanDocument, PlanRules } from "./planner/plan-document.ts";
export { type PlanFault, type Verdict, verify } from "./planner/verify.ts";
