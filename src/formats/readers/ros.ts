import { FAILSAFE_SCHEMA, load, YAMLException } from "js-yaml";
import type { OccupancyMap } from "../../maps/occupancy-map.ts";
import { classify, decodePicture, type Thresholds, USUAL_THRESHOLDS } from "../images/occupancy.ts";
import { DEEPEST_NESTING, MOST_YAML_BYTES } from "../limits.ts";
import { decodeText } from "../text/decode.ts";
import { unpacked } from "../text/inflate.ts";
import { NUMBER } from "../text/lines.ts";
import { Source } from "../text/source.ts";
import { described, quoted } from "../text/wording.ts";

/** A ROS map: a YAML file that names an image and says how to read it. */
export async function read(source: Source): Promise<OccupancyMap> {
  const settings: Settings = new Settings(source);
  const path = settings.get("image");
  if (typeof path !== "string" || path === "") settings.refuse("image", "the path of the map's image");
  const resolution = settings.number("resolution", "the metres a pixel, above 0", (value) => value > 0);
  const origin = readOrigin(source, settings);
  const thresholds = readThresholds(source, settings);
  const image = await unpacked(await openImage(source, path));
  return { ...classify(source, await decodePicture(image), thresholds), resolution, origin };
}

/** The YAML's top level. Every scalar is kept as its text, so an image named `01` stays itself. */
class Settings {
  private readonly source: Source;
  private readonly text: string;
  private readonly values: Map<string, unknown>;

  constructor(source: Source) {
    source.limit(source.bytes.length, MOST_YAML_BYTES, "bytes of YAML");
    this.source = source;
    this.text = decodeText(source.bytes);
    try {
      // `json` lets a key repeat, as the map server does.
      const options = { schema: FAILSAFE_SCHEMA, json: true, maxAliases: 0, maxDepth: DEEPEST_NESTING };
      this.values = new Map(Object.entries(load(this.text, options) ?? {}));
    } catch (error) {
      const [reason, line] = error instanceof YAMLException ? [error.reason, error.mark?.line] : [String(error)];
      source.fail(
        `expected a ROS map's YAML, but it is not valid here: ${reason}.`,
        line === undefined ? line : line + 1,
      );
    }
  }

  get(key: string): unknown {
    return this.values.get(key);
  }

  number(key: string, what: string, allows: (value: number) => boolean): number {
    const value = toNumber(this.get(key));
    return Number.isFinite(value) && allows(value) ? value : this.refuse(key, what);
  }

  refuse(key: string, what: string): never {
    const line = this.text.split("\n").findIndex((text) => text.trimStart().startsWith(key)) + 1;
    return this.source.expected(`"${key}" to be ${what}`, described(this.get(key)), line);
  }
}

function toNumber(value: unknown): number {
  return typeof value === "string" && NUMBER.test(value) ? Number(value) : Number.NaN;
}

function readOrigin(source: Source, settings: Settings): [number, number, number] {
  const origin = settings.get("origin");
  const what = "three numbers, [x, y, yaw]";
  if (!Array.isArray(origin) || origin.length !== 3) return settings.refuse("origin", what);
  const yawIsNan = typeof origin[2] === "string" && /^[-+]?\.?nan$/i.test(origin[2]);
  const [x, y, yaw] = [toNumber(origin[0]), toNumber(origin[1]), yawIsNan ? 0 : toNumber(origin[2])];
  if (![x, y, yaw].every(Number.isFinite)) settings.refuse("origin", what);
  if (yawIsNan) source.warnings.push("The origin's yaw is not a number, so it is taken as 0.");
  if (yaw !== 0) {
    source.warnings.push(`The origin has a yaw of ${yaw} rad. It is applied here, but Nav2's costmaps may ignore it.`);
  }
  return [x, y, yaw];
}

function readThresholds(source: Source, settings: Settings): Thresholds {
  const word = (key: string, absent: string): string => {
    const value = settings.get(key) ?? absent;
    return typeof value === "string" ? value.toLowerCase() : "";
  };
  const mode = word("mode", "trinary");
  if (mode !== "trinary" && mode !== "scale" && mode !== "raw") settings.refuse("mode", "trinary, scale or raw");
  const negate = /^(1|true|yes|on)$/.test(word("negate", "0"));
  if (!negate && !/^(0|false|no|off)$/.test(word("negate", "0"))) settings.refuse("negate", "0 or 1");
  // Both are required: guessing one would read a file that is cut off as another map.
  const threshold = (key: string, usual: number): number =>
    settings.number(key, `a number from 0 to 1, such as ${usual}`, (value) => value >= 0 && value <= 1);
  const free = threshold("free_thresh", USUAL_THRESHOLDS.free);
  const occupied = threshold("occupied_thresh", USUAL_THRESHOLDS.occupied);
  if (free > occupied) source.warnings.push("free_thresh is above occupied_thresh. The two may be swapped.");
  return { mode, negate, free, occupied };
}

/** ROS 1's saver writes the path that it was given, which goes stale when the pair of files is moved. */
async function openImage(source: Source, path: string): Promise<Source> {
  const { openSibling } = source.options;
  if (!openSibling)
    source.fail(`it names the image ${quoted(path)}, which was not given with it.`, undefined, "bad-file");
  const bareName = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  let firstError: unknown;
  for (const name of new Set([path, bareName])) {
    try {
      const bytes = await openSibling(name);
      if (name !== path)
        source.warnings.push(`Could not open ${quoted(path)}, so read ${quoted(name)} beside the YAML file.`);
      return new Source(bytes, { name });
    } catch (error) {
      firstError ??= error;
    }
  }
  const reason = firstError instanceof Error ? firstError.message : String(firstError);
  return source.fail(`cannot open its image ${quoted(path)}. ${reason}`, undefined, "bad-file");
}
