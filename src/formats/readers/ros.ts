import { eventsToAst, FAILSAFE_SCHEMA, type Node, parseEvents, YAMLException } from "js-yaml";
import type { OccupancyMap } from "../../site/ground/occupancy-map.ts";
import { classify, decodePicture, type Thresholds, USUAL_THRESHOLDS } from "../images/occupancy.ts";
import { DEEPEST_NESTING, MOST_YAML_BYTES } from "../limits.ts";
import { NUMBER } from "../text/lines.ts";
import { Source } from "../text/source.ts";
import { unpacked } from "../text/unpack.ts";
import { described, quoted } from "../text/wording.ts";

/** A ROS map: a YAML file that names an image and says how to read it. */
export async function read(source: Source): Promise<OccupancyMap> {
  const settings: Settings = new Settings(source);
  const path = settings.get("image");
  if (path === undefined && settings.get("resolution") === undefined) {
    source.fail('this YAML file is not a ROS map, since it has no "image" and no "resolution".');
  }
  if (typeof path !== "string" || path === "") settings.refuse("image", "the path of the map's image");
  const resolution = settings.number("resolution", "the metres a pixel, above 0", (value) => value > 0);
  const origin = readOrigin(source, settings);
  const thresholds = readThresholds(source, settings);
  const image = await unpacked(await openImage(source, path));
  return { ...classify(source, await decodePicture(image), thresholds), resolution, origin };
}

/**
 * The YAML's top level, as the map server's yaml-cpp sees it: the first document, the first of a repeated key, and no
 * tags. Every scalar is kept as its text, so an image named `01` stays itself.
 */
class Settings {
  private readonly text: string = this.source.text;
  private readonly values = new Map<string, unknown>();
  private readonly anchors = new Map<string | undefined, unknown>();

  constructor(private readonly source: Source) {
    source.limit(source.bytes.length, MOST_YAML_BYTES, "bytes of YAML");
    const start = Math.max(0, this.text.search(/^ *[\w"'{]/m));
    const [first, second = ""] = this.text.slice(start).split(/^(?:---|\.\.\.)(?!\S)/m, 2);
    if (/^\w/m.test(second)) source.warnings.push("Read only the first YAML document, as Nav2 does.");
    const root = this.parse(this.text.slice(0, start) + first);
    for (const item of root?.kind === "mapping" ? root.items : []) {
      const [key, value] = [item.key.kind === "scalar" ? item.key.value : "", this.plain(item.value)];
      if (!this.values.has(key)) this.values.set(key, value);
      else source.warnings.push(`${quoted(key)} is given more than once. The first counts, as in Nav2.`);
    }
  }

  private parse(document: string): Node | null | undefined {
    // yaml-cpp lets a list in brackets go on at the start of a line.
    const text = document.replace(/^origin\s*:\s*\[[^\]]*/m, (list) => list.replaceAll("\n", "\n "));
    try {
      const events = parseEvents(text, { maxDepth: DEEPEST_NESTING });
      return eventsToAst(events, { source: text, schema: FAILSAFE_SCHEMA })[0]?.contents;
    } catch (error) {
      const [reason, line] = error instanceof YAMLException ? [error.reason, error.mark?.line] : [String(error)];
      return this.source.fail(
        `expected a ROS map's YAML, but it is not valid here: ${reason}.`,
        line === undefined ? line : line + 1,
      );
    }
  }

  /** An alias shares its anchor's value, so nothing expands. */
  private plain(node: Node): unknown {
    if (node.kind === "alias") return this.anchors.get(node.anchor);
    if (node.kind === "mapping") for (const { value } of node.items) this.plain(value);
    const value =
      node.kind === "scalar" ? node.value : node.kind === "sequence" ? node.items.map((item) => this.plain(item)) : {};
    this.anchors.set(node.anchor, value);
    return value;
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
    source.warnings.push(
      `The origin has a yaw of ${yaw} rad. The waypoints honour it, but Nav2's costmap ignores a map's yaw, and will have the walls elsewhere. To drive with Nav2, set the yaw to 0.`,
    );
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
  const negate = /^([-+]?0*[1-9]\d*|true|y|yes|on)$/.test(word("negate", "0"));
  if (!negate && !/^(0+|false|n|no|off)$/.test(word("negate", "0"))) settings.refuse("negate", "0 or 1");
  // Both are required: guessing one would read a file that is cut off as another map.
  const threshold = (key: string, usual: number): number =>
    settings.number(key, `a number from 0 to 1, such as ${usual}`, () => true);
  const free = threshold("free_thresh", USUAL_THRESHOLDS.free);
  const occupied = threshold("occupied_thresh", USUAL_THRESHOLDS.occupied);
  if (Math.min(free, occupied) < 0 || Math.max(free, occupied) > 1) {
    source.warnings.push("A threshold lies outside 0 to 1. It is used as it stands, as Nav2 does.");
  } else if (free > occupied) source.warnings.push("free_thresh is above occupied_thresh. The two may be swapped.");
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
