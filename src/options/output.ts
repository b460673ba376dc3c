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

/** How the vehicles of a flight fly. A plan records it in its `map`. */
export const AIRCRAFT = {
  altitude: {
    ...METRES,
    help: "the lowest vehicle's height above its takeoff; it makes the plan a flight",
    needs: "field",
    form: ["Team", "Altitude"],
  },
  altitudeStep: {
    ...between(2, 1000, "from 2 to 1000 m"),
    unit: "m",
    help: "how much higher each further one flies",
    default: 5,
  },
  acceleration: { ...POSITIVE, unit: "m/s2", help: "as the autopilot is set", default: 2.5 },
  jerk: { ...POSITIVE, unit: "m/s3", help: "as the autopilot is set", default: 1 },
} satisfies Table;

export const FLIGHT = {
  ...AIRCRAFT,
  photoEvery: {
    ...METRES,
    help: "trigger the camera at this spacing, over the field",
    default: "a survey's own",
    needs: "field",
    form: ["More options", "Photo every"],
    outputs: MISSIONS,
  },
  autopilot: { ...oneOf(["ardupilot", "px4"]), help: "ardupilot or px4", outputs: MISSIONS },
  maxItems: {
    ...whole(1),
    help: "the items that a mission may have",
    default: "500; ardupilot: 649",
    outputs: MISSIONS,
  },
  radioRange: {
    ...POSITIVE,
    help: "how far the radios reach in this run, in the units of --range",
    default: "what the plan needs",
    outputs: MISSIONS,
  },
} satisfies Table;
