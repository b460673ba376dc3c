// From a file's coordinate system to WGS 84 degrees.
import { option } from "../../base/input-error.ts";
import type { Point } from "../../graph/segments.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

export type ToDegrees = (point: Point) => Point;

/** WGS 84, and the datums within a metre or two of it: ETRS89, NAD83, GDA94, GDA2020, SIRGAS, NZGD2000, JGD2011. */
const DEGREE_CODES = [4326, 4979, 4258, 4269, 4283, 7844, 4674, 4167, 6668];
/** UTM on those datums: the first and last code, and the first one's zone, which is negative in the south. */
const UTM_CODES = [
  [25828, 25838, 28],
  [26901, 26923, 1],
  [28348, 28358, -48],
  [7846, 7859, -46],
  [31977, 31985, -17],
];
/** Old datums whose shift in proj4 agrees with PROJ's. For others it is missing, or out by up to 190 m. */
const KNOWN_SHIFTS = /^(osgb36|ordnance_survey_of_great_britain|amersfoort|ch1903|ire65|mgi$|militar-geographische)/i;
/** The datums of the EPSG registry that have WGS 84's ellipsoid, and yet lie 10 m or more from it. */
const SHIFTED = /ggrs|greek|isr|kuwait|^ngn|^national_geodetic_network|cyprus|ouvea|vietnam|vn.?2000/i;
const CONVERT = "Convert the file to WGS 84, as with ogr2ogr -t_srs EPSG:4326";

/** `crs` is an EPSG code in any spelling, a PROJ string or WKT. Returns nothing for what is in degrees already. */
export async function loadProjection(source: Source, crs: string): Promise<ToDegrees | undefined> {
  const code = Number(/^(?:.*EPSG\b.*[:/#]|EPSG ?)?(\d+)$/i.exec(crs.trim())?.[1]);
  if (DEGREE_CODES.includes(code) || /^(\S*[:/])?(CRS:?84h?|WGS ?84)$/i.test(crs.trim())) return undefined;
  const { default: proj4 } = await import("proj4");
  const name = quoted(/^\s*\w+\["([^"]+)"/.exec(crs)?.[1] ?? crs);
  const refuse = (why: string): never => source.fail(why, undefined, "unsupported");
  let projection: InstanceType<typeof proj4.Proj>;
  try {
    projection = new proj4.Proj(code ? definitionOf(code) : crs.trim());
  } catch {
    return refuse(
      `the coordinate system ${name} is unknown here. ${CONVERT}, or give its PROJ string as ${option("crs")}.`,
    );
  }
  const { datumCode = "", a } = projection as { datumCode?: string; a?: number };
  const statesShift = /towgs84/i.test(crs);
  if (!statesShift && !KNOWN_SHIFTS.test(datumCode) && (a !== 6_378_137 || SHIFTED.test(datumCode))) {
    refuse(
      `the coordinate system ${name} has an old datum, which could put the field hundreds of metres off. ` +
        `${CONVERT}, or give a PROJ string with +towgs84 as ${option("crs")}.`,
    );
  }
  const converter = proj4(projection, proj4.WGS84);
  return ([x, y]) => {
    try {
      const [lon, lat] = converter.forward([x, y]);
      if (Number.isFinite(lon) && Math.abs(lat) <= 90) return [lon, lat];
    } catch {
      // proj4 throws for some points that are out of range, and returns no number for others.
    }
    return source.fail(`the point ${x}, ${y} lies outside its coordinate system, ${name}.`);
  };
}

function definitionOf(code: number): string {
  const family = UTM_CODES.find(([first, last]) => code >= first && code <= last);
  if (!family) return `EPSG:${code}`;
  const [first, , zone] = family;
  return `+proj=utm +zone=${Math.abs(zone) + code - first}${zone < 0 ? " +south" : ""} +ellps=GRS80`;
}
