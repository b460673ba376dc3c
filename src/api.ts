// What the library offers everywhere. Each name here is a promise to users: add one only on purpose.

export { InputError, type InputErrorCode } from "./base/input-error.ts";
export type { Timetable } from "./dispatch/timetable.ts";
export { createMissions, type FlightOptions, type Missions } from "./flight/index.ts";
export { FORMATS, type Format, readArea, readField, readGraph } from "./formats/read.ts";
export type { Reading, ReadOptions } from "./formats/reader.ts";
export { writeCsv } from "./formats/writers/csv.ts";
export { writeGeoJson } from "./formats/writers/geojson.ts";
export { writeKml } from "./formats/writers/kml.ts";
export { writeMapf } from "./formats/writers/mapf.ts";
export { writeNav2 } from "./formats/writers/nav2.ts";
export type { GraphInput, PlainGraph } from "./network/graph-input.ts";
export { keepHyperedgesOfSize, sharingNetwork } from "./network/hypergraph-views.ts";
export type { GraphListing } from "./network/listing.ts";
export type { MapSettings, Network, VertexId } from "./network/network.ts";
export type { Place } from "./options/options.ts";
export * from "./paper/public.ts";
export { writeCertificate } from "./planner/certificate.ts";
export type { Certificate } from "./planner/certificate-types.ts";
export {
  createDispatcher,
  type Dispatcher,
  type DispatcherOptions,
  type Replanning,
  type TimetableOptions,
  timetable,
} from "./planner/dispatcher.ts";
export type { ContactKind, Plan, PlanDocument, PlanRules } from "./planner/document/schema.ts";
export type { PlanFault } from "./planner/fault.ts";
export {
  type Job as Mission,
  listInput as listGraph,
  networkOfPlan,
  prepareJob as prepareMission,
} from "./planner/job.ts";
export type {
  LowerBoundOptions,
  PlanOptions,
  PlanOptions as MissionSettings,
  PlanProgress,
  RuleOptions,
} from "./planner/options.ts";
export { lowerBound, type ProvedBound, proveBound } from "./planner/plan.ts";
export { type Review, reviewPlan } from "./planner/review.ts";
export { type Pose, type TeamWaypoint, waypoints } from "./planner/routes/waypoints.ts";
export { type Verdict, verify } from "./planner/verify.ts";
export type { Area } from "./site/ground/areas.ts";
export type { OccupancyMap } from "./site/ground/occupancy-map.ts";
export type { Field, Polygon } from "./site/ground/polygons.ts";
export type { Algorithm } from "./solver/request.ts";
export { type FigureOptions, writeFigure } from "./viewer/figure.ts";
export { type ReplayOptions, writeReplay } from "./viewer/replay.ts";
