// From the polygons that a file stores to one field.

import { InputError } from "../../base/input-error.ts";
import { between } from "../../graph/segments.ts";
import type { FieldSettings, Rings } from "../../network/network.ts";
import { crossesItself, inMetres } from "./areas.ts";
import { areaOf, clip, strip } from "./clip.ts";
import { boundsOf } from "./frame.ts";
import type { Field, Polygon } from "./polygons.ts";
import { distanceToRings, isInside, mapRings, sidesOf } from "./rings.ts";

/** In metres. Parcels that were drawn to touch miss each other by less. */
const GAP = 0.1;
/** A polygon that leaves less than this share of itself outside another, and fills no more of it than the rest, is inside it. */
const SLIVER = 0.02;

export interface Joined extends Pick<FieldSettings, "rings" | "fence"> {
  /** The polygons that make the field, and those in it that are taken for obstacles. */
  readonly parts: number;
  readonly inner: readonly Rings[];
}

/** Joins to one polygon all that touch or overlap it, and cuts the whole to the file's inclusion fences. */
export function joinTo(site: Field, seed: Polygon, field: Pick<FieldSettings, "centre" | "crs">): Joined {
  const placed = (polygons: readonly Polygon[] = []) =>
    polygons.flatMap((polygon) =>
      inMetres([polygon.outline, ...polygon.holes], { field }).map((rings) => ({
        polygon,
        rings,
        box: boundsOf(rings[0]),
      })),
    );
  type Placed = ReturnType<typeof placed>[number];
  const touch = ({ box: a, rings }: Placed, { box: b, rings: other }: Placed): boolean =>
    Math.max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]) < GAP &&
    (isInside(rings, other[0][0]) ||
      isInside(other, rings[0][0]) ||
      [...sidesOf(rings)].some((side) => distanceToRings(other, ...side) < GAP));
  const holds = (outer: Placed, { rings }: Placed): boolean =>
    areaOf(rings) < (1 - SLIVER) * areaOf(outer.rings) &&
    clip("intersection", [outer.rings, rings]).reduce((sum, piece) => sum + areaOf(piece), 0) >
      (1 - SLIVER) * areaOf(rings);

  const group = placed([seed]);
  const inner: Rings[] = [];
  const left = new Set(placed(site.polygons.filter((polygon) => polygon !== seed && polygon.role !== "obstacle")));
  for (const member of group) {
    for (const other of [...left].filter((each) => touch(member, each))) {
      const { crossesAt, role } = other.polygon;
      if (crossesAt) throw crossesItself("A polygon that touches the field", crossesAt);
      left.delete(other);
      // The user picked an inner polygon by starting in it, and does not mean the one round it.
      if (member === group[0] && holds(other, member)) continue;
      if (role !== "zone" && holds(member, other)) inner.push(other.rings);
      else group.push(other);
    }
  }

  const seams = group.flatMap((member) =>
    [...sidesOf(member.rings)]
      .filter((side) =>
        group.some((other) => other !== member && distanceToRings(other.rings, between(...side, 0.5)) < GAP),
      )
      .map((side) => strip(...side, GAP, 0)),
  );
  const [own] = group;
  const overlapsOwn = (rings: Rings): boolean => clip("intersection", [rings, own.rings]).length > 0;
  const parts = [...group.map(({ rings }) => rings), ...seams];
  const whole = group.length > 1 ? (clip("union", parts).find(overlapsOwn) as Rings) : own.rings;
  if (!site.fences?.length) return { rings: group.length > 1 ? tidied(whole) : whole, parts: group.length, inner };

  const fences = placed(site.fences).map(({ rings }) => rings);
  const [fence] = fences.some(overlapsOwn) ? clip("intersection", fences.filter(overlapsOwn)) : [];
  const [rings] = fence ? clip("intersection", [whole, fence]) : [];
  if (rings) return { rings: tidied(rings), fence: tidied(fence), parts: group.length, inner };
  throw new InputError("bad-format", "The survey lies outside the plan's inclusion fence. Move the one or the other.");
}

/** To a millimetre, as a plan records it. */
function tidied(rings: Rings): Rings {
  return mapRings(rings, ([x, y]) => [Number(x.toFixed(3)) + 0, Number(y.toFixed(3)) + 0]);
}
