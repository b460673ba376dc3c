import * as v from "valibot";

const length = v.pipe(v.number(), v.minValue(0));
const point = v.strictTuple([v.number(), v.number()]);
const rings = v.pipe(v.array(v.pipe(v.array(point), v.minLength(3))), v.minLength(1));

/** The fields of a `SiteRecord`. */
export const siteEntries = {
  map: v.optional(
    v.object({
      cell: length,
      robotRadius: length,
      resolution: length,
      origin: v.strictTuple([v.number(), v.number(), v.number()]),
      offset: v.optional(point),
      angle: v.optional(v.number()),
      toolWidth: v.optional(length),
      keepOut: v.optional(v.array(rings)),
      zones: v.optional(v.array(rings)),
      field: v.optional(
        v.object({
          centre: point,
          rings,
          name: v.optional(v.string()),
          crs: v.optional(v.string()),
          launch: v.optional(v.array(point)),
          launchCells: v.optional(v.array(v.union([v.string(), v.number()]))),
        }),
      ),
      blockGrey: v.optional(v.boolean()),
    }),
  ),
};
