// shpjs ships no types.
declare module "shpjs" {
  type Line = [number, number][];
  type Lines = { type: "LineString"; coordinates: Line } | { type: "MultiLineString"; coordinates: Line[] };
  /** As it answers for a file of polylines. */
  export function parseShp(shp: Uint8Array): (Lines | null)[];
  export function parseDbf(dbf: Uint8Array, cpg: Uint8Array | string): object[];
}
