import { counted } from "../../base/text.ts";
import type { Network } from "../../network/network.ts";
import { TangentPlane } from "../../network/tangent-plane.ts";
import type { Source } from "./source.ts";
import { quoted } from "./wording.ts";

const EARTH_RADIUS = 6_371_000;
/** This far from the middle of a graph, lengths across the radius are 1% too long. */
const FAITHFUL_METRES = 1_500_000;
const DEGREES = /^(\+init=)?epsg:+(4326|4269|4258)$|\+proj=(longlat|latlong)|CRS84|^GEOGCR?S\[|^WGS ?84$/i;

/** Gathers the positions of a graph's vertices, and says why if they cannot be kept. */
export class Positions {
  /** The coordinate system that the graph names for its x and y, as OSMnx does. */
  crs: unknown;
  /** The name of an attribute that should have held a position. */
  unreadable: string | undefined;
  private readonly placed: number[] = [];
  private inDegrees = 0;

  add(vertex: number, x: number, y: number, inDegrees: boolean): void {
    this.placed.push(vertex, x, y);
    if (inDegrees) this.inDegrees++;
  }

  finish(source: Source, vertexCount: number): Pick<Network, "coordinates" | "degrees" | "unit"> {
    const { placed, unreadable } = this;
    if (placed.length === 0) {
      if (unreadable) source.notes.push(`Found no coordinates in the attribute ${quoted(unreadable)}.`);
      return {};
    }
    const coordinates = new Float64Array(2 * vertexCount).fill(Number.NaN);
    for (let i = 0; i < placed.length; i += 3) coordinates.set([placed[i + 1], placed[i + 2]], 2 * placed[i]);
    const missing = coordinates.reduce((sum, value) => sum + Number(Number.isNaN(value)), 0) / 2;
    if (missing > 0) {
      source.notes.push(`Ignored the coordinates, since ${counted(missing, "vertex has", "vertices have")} none.`);
      return {};
    }
    const fitsEarth = coordinates.every((value, i) => Math.abs(value) <= (i % 2 === 0 ? 360 : 90));
    if (this.inDegrees === placed.length / 3 || DEGREES.test(String(this.crs))) {
      if (fitsEarth) return { coordinates: inMetres(source, coordinates), degrees: coordinates, unit: "m" };
      source.warnings.push("The longitudes and latitudes are out of range, so they are taken for plain x and y.");
    } else if (fitsEarth && this.crs === undefined && looksLikeDegrees(coordinates)) {
      source.warnings.push(
        "The coordinates look like degrees, but are taken for lengths. If they are degrees, name them lon and lat.",
      );
    }
    return { coordinates };
  }
}

/** A speck of a graph, far from the origin on both axes. */
function looksLikeDegrees(coordinates: Float64Array): boolean {
  const span = coordinates.reduce((most, value, i) => Math.max(most, Math.abs(value - coordinates[i % 2])), 0);
  return span > 0 && span < 0.5 && Math.hypot(coordinates[0], coordinates[1]) > 100 * span;
}

/** Metres east and north of the graph's middle, with distances from there kept however wide the graph is. */
function inMetres(source: Source, degrees: Float64Array): Float64Array {
  const middle = [0, 0];
  for (let i = 0; i < degrees.length; i++) {
    const turns = i % 2 === 0 ? Math.round((degrees[i] - degrees[0]) / 360) : 0;
    middle[i % 2] += (2 * (degrees[i] - 360 * turns)) / degrees.length;
  }
  const plane = new TangentPlane([middle[0], middle[1]]);
  const metres = new Float64Array(degrees.length);
  let farthest = 0;
  for (let i = 0; i < degrees.length; i += 2) {
    const place = [degrees[i], degrees[i + 1]] as const;
    const [x, y] = plane.toMetres(place);
    const arc = 2 * EARTH_RADIUS * Math.asin(Math.min(1, plane.distanceTo(place) / (2 * EARTH_RADIUS)));
    const stretch = arc / (Math.hypot(x, y) || 1);
    metres.set([stretch * x, stretch * y], i);
    farthest = Math.max(farthest, arc);
  }
  const caveat = farthest > FAITHFUL_METRES ? " The graph is so wide that those far from its middle are too long." : "";
  source.notes.push(`The coordinates are degrees, and lengths are given in metres.${caveat}`);
  return metres;
}
