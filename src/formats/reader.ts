import type { Network } from "../network/network.ts";
import { callback, type Table, TEXT, type ValuesOf } from "../options/kinds.ts";
import { READING, SITE } from "../options/options.ts";
import type { OccupancyMap } from "../site/ground/occupancy-map.ts";
import type { Drawing, Field } from "../site/ground/polygons.ts";

export const READ_OPTIONS = {
  ...READING,
  blockGrey: SITE.blockGrey,
  /** The file's name or path: for messages, and for its extension. */
  name: TEXT,
  /** Opens a file that this one names, such as a ROS map's image, by the path as written there. */
  openSibling: callback<(path: string) => Uint8Array | Promise<Uint8Array>>(),
} satisfies Table;

export type ReadOptions = ValuesOf<typeof READ_OPTIONS>;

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
