import * as v from "valibot";

const length = v.pipe(v.number(), v.minValue(0));

/** The fields of a `SiteRecord`. */
export const siteEntries = {
  map: v.optional(
    v.object({
      cell: length,
      robotRadius: length,
      resolution: length,
      origin: v.strictTuple([v.number(), v.number(), v.number()]),
      offset: v.optional(v.strictTuple([v.number(), v.number()])),
      blockGrey: v.optional(v.boolean()),
    }),
  ),
};
