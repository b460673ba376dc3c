// The flags of sites in metres. Every command loads this file, so it imports little.
import {
  type Kind,
  listOf,
  NOT_NEGATIVE,
  number,
  ONE_TEXT,
  oneOf,
  orAuto,
  POSITIVE,
  repeatable,
  TEXT,
  toggle,
  valued,
  whole,
} from "./flag.ts";

const SHIFT: Kind<readonly [number, number]> = {
  wanted: "x,y in metres, as in 0.1,0.25",
  read(text) {
    const parts = listOf(number("a number")).read(text);
    return parts?.length === 2 ? [parts[0], parts[1]] : undefined;
  },
};

const DEGREES: Kind<number> = number("degrees from -360 to 360", (value) => Math.abs(value) <= 360);

/** How a site becomes cells. Every command that reads an input takes these. */
export const SITE_FLAGS = {
  cell: valued("--cell <metres>", "the side of a cell", POSITIVE),
  toolWidth: valued("--tool-width <metres>", "the width that a robot sweeps, and the default cell", POSITIVE),
  robotRadius: valued("--robot-radius <metres>", "the clearance that a robot needs (default: 0)", NOT_NEGATIVE),
  resolution: valued("--resolution <metres>", "the side of a pixel, for a bare image", POSITIVE),
  offset: valued("--offset <x,y|auto>", "shift the cells, in metres", orAuto(SHIFT)),
  angle: valued(
    "--angle <degrees|auto>",
    "turn the cells; auto follows the walls (default on a field)",
    orAuto(DEGREES),
  ),
  keepOut: repeatable("--keep-out <file>", "repeatable: no robot enters this mask or these polygons", ONE_TEXT),
  zone: repeatable("--zone <file>", "repeatable: visit only the cells in this mask or these polygons", ONE_TEXT),
  blockGrey: toggle("--block-grey", "block grey 205 even where the map's thresholds call it free"),
};

/** How vehicles fly the missions of a field. */
export const FLIGHT_FLAGS = {
  altitude: valued("--altitude <metres>", "for missions: the lowest vehicle's height above its takeoff", POSITIVE),
  altitudeStep: valued("--altitude-step <metres>", "how much higher each further one flies (default: 5)", POSITIVE),
  acceleration: valued("--acceleration <m/s2>", "the vehicles' acceleration (default: 2.5)", POSITIVE),
  autopilot: valued("--autopilot <name>", "ardupilot or px4", oneOf(["ardupilot", "px4"])),
  startTime: valued("--start-time <time>", "take off then, as in 09:30Z, and keep to ArduPilot's clock", TEXT),
  maxItems: valued("--max-items <n>", "the items that a mission may have (default: 500; ardupilot: 700)", whole(1)),
  radioRange: valued("--radio-range <metres>", "the radios' real range, for the lag that missions survive", POSITIVE),
};

/** What `plan` and `export` need to write a site's routes. */
export const SITE_OUTPUT_FLAGS = {
  mergeStraight: toggle("--merge-straight", "leave out the waypoints that a robot drives straight through"),
  ...FLIGHT_FLAGS,
};
