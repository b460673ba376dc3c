// The options of the files that a plan is written to, and of a flight.
import { between, METRES, oneOf, POSITIVE, SWITCH, type Table, TEXT, whole } from "./kinds.ts";

const MISSIONS = [".plan", ".waypoints"];
const ON_THE_GLOBE = [".geojson", ".kml", ...MISSIONS];

export const OUTPUT = {
  title: {
    ...TEXT,
    unit: "text",
    help: "the title of a figure or a replay",
    default: "the input's name",
    outputs: [".html", ".svg", ".tex"],
  },
  panels: { ...SWITCH, help: "draw a small plan's figure as a panel for each step", outputs: [".svg", ".tex"] },
  mergeStraight: {
    ...SWITCH,
    help: "leave out the waypoints that a robot drives straight through",
    outputs: [".csv", ".yaml", ...ON_THE_GLOBE],
  },
} satisfies Table;

export const FLIGHT = {
  altitude: { ...METRES, help: "the lowest vehicle's height above its takeoff; it makes the plan a flight" },
  altitudeStep: {
    ...between(2, 1000, "from 2 to 1000 m, since only their heights keep the vehicles apart"),
    unit: "m",
    help: "how much higher each further one flies",
    default: 5,
    outputs: ON_THE_GLOBE,
  },
  acceleration: { ...POSITIVE, unit: "m/s2", help: "as the autopilot is set", default: 2.5, outputs: MISSIONS },
  autopilot: { ...oneOf(["ardupilot", "px4"]), help: "ardupilot or px4", outputs: MISSIONS },
  startTime: { ...TEXT, unit: "time", help: "take off then, as in 09:30Z, by ArduPilot's clock", outputs: MISSIONS },
  maxItems: {
    ...whole(1),
    help: "the items that a mission may have",
    default: "500; ardupilot: 700",
    outputs: MISSIONS,
  },
  radioRange: {
    ...POSITIVE,
    help: "how far the radios reach in this run, in the units of --range",
    default: "what the plan needs",
    outputs: MISSIONS,
  },
} satisfies Table;
