import * as v from "valibot";
import { FINITE, IDS, POINT, savedEntries } from "../options/kinds.ts";
import { RINGS, ROUTES, SITE } from "../options/options.ts";
import { AIRCRAFT } from "../options/output.ts";

/** Rings of points, each left open. A point is inside if an odd number of them go round it, so later rings make holes. */
export type Rings = v.InferOutput<typeof RINGS>;

const AREAS: v.GenericSchema<readonly Rings[]> = v.array(RINGS);
const POINTS: v.GenericSchema<readonly v.InferOutput<typeof POINT>[]> = v.array(POINT);
const ORIGIN: v.GenericSchema<readonly [number, number, number]> = v.strictTuple([FINITE, FINITE, FINITE]);

const fieldSchema = v.object({
  /** The longitude and latitude from which x and y are metres east and north. Under the `crs` local, they are the file's own. */
  centre: POINT,
  /** The outline, then the holes. */
  rings: RINGS,
  /** An inclusion fence that the user gave. Pads may lie outside the field, but not outside this. */
  fence: v.optional(RINGS),
  name: v.optional(v.string()),
  /** The coordinate system that was given for the field's file. */
  crs: v.optional(v.string()),
  /** Where each vehicle takes off, if not on its first cell. */
  launch: v.optional(POINTS),
  /** For each of those, the cell to which the way is open. */
  launchCells: v.optional(IDS),
  /** Or, on a fitted roadmap, the point of the field to which it is. */
  entries: v.optional(POINTS),
});

const { keepOut: _keepOut, zone: _zone, blockGrey: _blockGrey, ...plain } = SITE;

export const mapSchema = v.object({
  ...savedEntries({ ...plain, ...AIRCRAFT, sensorRange: ROUTES.sensorRange }),
  cell: SITE.cell.schema,
  toolWidth: SITE.toolWidth.schema,
  robotRadius: SITE.robotRadius.schema,
  coverage: SITE.coverage.schema,
  tolerance: SITE.tolerance.schema,
  resolution: SITE.resolution.schema,
  /** The world x, y and yaw of the image's bottom-left corner. */
  origin: ORIGIN,
  /** The darkest and the lightest grey that robots keep off, besides what the file calls occupied or unknown. */
  blockedGreys: v.optional(POINT),
  /** In the world's frame, as are the zones. */
  keepOut: v.optional(AREAS),
  zones: v.optional(AREAS),
  /** Where the base really stands, if a cell stands in for it. */
  base: v.optional(POINT),
  field: v.optional(fieldSchema),
  /** In a resumed plan on a fitted roadmap, the corners of all routes that were driven before it. */
  driven: v.optional(v.array(POINTS)),
  /** On a fitted roadmap, the points that the plan's positions and rules name by their numbers. */
  places: v.optional(POINTS),
});

/** How a floor or a field became a graph, with every default and `auto` resolved. Lengths are in metres. */
export type MapSettings = Readonly<v.InferOutput<typeof mapSchema>>;

export type FieldSettings = Readonly<v.InferOutput<typeof fieldSchema>>;
