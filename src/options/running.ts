// The options of a run.
import { between, POSITIVE, SWITCH, type Table, TEXT, whole } from "./kinds.ts";
import { BUDGET } from "./options.ts";

export const RUNNING = {
  fleet: {
    ...TEXT,
    unit: "url",
    help: "VDA 5050 vehicles at mqtt://[USER@]HOST[:PORT] or mqtts://, with any password in CORDON_MQTT_PASSWORD",
  },
  simulate: { ...SWITCH, help: "built-in robots" },
  stallTime: {
    ...POSITIVE,
    unit: "s",
    help: "a robot that is released and makes no headway for this long is lost",
    default: 40,
  },
  timeLimitMs: { ...BUDGET.timeLimitMs, help: "for each new plan", default: 2 },
  iterations: BUDGET.iterations,
  seed: { ...BUDGET.seed, help: "of the search and of the mishaps" },
} satisfies Table;

export const SIMULATION = {
  stalls: {
    ...between(0, 1, "from 0 to 1"),
    unit: "share",
    help: "of the moves, before which a robot stalls for up to 10 s",
    default: 0,
  },
  failures: { ...whole(0), help: "robots that stop for good, at random times", default: 0 },
  timeLapse: {
    ...POSITIVE,
    help: "seconds of driving in each real one",
    default: "as many as can be; 10 with --watch",
  },
} satisfies Table;
