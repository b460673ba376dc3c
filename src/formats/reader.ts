import { type Expectations, FLAG, FUNCTION, TEXT } from "../base/options.ts";
import type { Network } from "../network/network.ts";
import type { OccupancyMap } from "../site/ground/occupancy-map.ts";
import type { Drawing, Field } from "../site/ground/polygons.ts";

export interface ReadOptions {
  /** The file's name or path: for messages, and for its extension. */
  readonly name?: string;
  /** Overrides the detected format. */
  readonly format?: string;
  /** Opens a file that this one names, such as a ROS map's image, by the path as written there. */
  readonly openSibling?: (path: string) => Uint8Array | Promise<Uint8Array>;
  /** In a table of edges, the columns of the two ends: a header's name, or a number counted from 1. */
  readonly sourceColumn?: string;
  readonly targetColumn?: string;
  /** In an occupancy map, blocks grey 205 even where the thresholds call it free. */
  readonly blockGrey?: boolean;
  /** A field's coordinate system, in place of the file's own: a code such as `"EPSG:32633"`, or a PROJ string. */
  readonly crs?: string;
}

const COLUMN = {
  wanted: "a name or a number",
  holds: (value: unknown) => TEXT.holds(value) || Number.isInteger(value),
};

/** @internal */
export const READ_OPTIONS: Expectations<ReadOptions> = {
  name: TEXT,
  format: TEXT,
  openSibling: FUNCTION,
  sourceColumn: COLUMN,
  targetColumn: COLUMN,
  blockGrey: FLAG,
  crs: TEXT,
};

/** What a file holds. */
export interface Reading<Content = Network | OccupancyMap> {
  readonly format: string;
  /** In a file of many graphs, the first. */
  readonly content: Content;
  /** How many graphs the file holds, where its format allows several. */
  readonly graphs?: number;
  /** What was changed or ignored: loops dropped, repeats merged, direction and weights. */
  readonly notes: readonly string[];
  /** What is likely to be a mistake. */
  readonly warnings: readonly string[];
}

export type AnyReading = Reading<Network | OccupancyMap | Field>;

/** Ground that a file marks: the black pixels of a mask, or the insides of polygons. */
export type Area = OccupancyMap | Drawing;
