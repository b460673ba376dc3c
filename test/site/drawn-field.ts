// Fields for tests, put on the Earth by GeographicLib and with nothing from src.
import geographiclib from "geographiclib-geodesic";

const { WGS84 } = geographiclib.Geodesic;
const RADIANS = Math.PI / 180;

export const QUICK = { iterations: 0, threads: 1 };

export const rectangle = (left, bottom, right, top) => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

/** Rings in metres, turned anticlockwise by `degrees` about their origin, which lies at `[lon, lat]`. */
export function fieldAt([lon, lat], degrees, rings, name) {
  const toDegrees = ([x, y]) => {
    const { lon2, lat2 } = WGS84.Direct(lat, lon, Math.atan2(x, y) / RADIANS - degrees, Math.hypot(x, y));
    return [lon2, lat2];
  };
  const toMetres = (place) => {
    const { s12, azi1 } = WGS84.Inverse(lat, lon, place[1], place[0]);
    return [Math.sin, Math.cos].map((of) => s12 * of((azi1 + degrees) * RADIANS));
  };
  const [outline, ...holes] = rings.map((ring) => ring.map(toDegrees));
  return { field: { kind: "field", polygons: [{ outline, holes, name }] }, degrees, toDegrees, toMetres };
}
