// shpjs ships no types.
declare module "shpjs" {
  /** Each record as a GeoJSON geometry. */
  export function parseShp(shp: Uint8Array): ({ type: string; coordinates: unknown[] } | null)[];
  export function parseDbf(dbf: Uint8Array, cpg: Uint8Array | string): object[];
}
