// The `.plan` and `.waypoints` files of `--out`, and their lines in the summary.
import { counted, durationText } from "../base/text.ts";
import { createMissions, type Missions } from "../flight/index.ts";
import { checkFlightOptions, fieldOf } from "../flight/options.ts";
import type { Network } from "../network/network.ts";
import type { PlanDocument } from "../planner/document/types.ts";
import { given } from "./flag.ts";
import type { OutputFlags } from "./flags.ts";
import type { Input } from "./input.ts";
import { FLIGHT_FLAGS } from "./site.ts";
import { warn } from "./terminal.ts";

/** Both forms of one plan's missions are worked out, and described, once. */
const made = new WeakMap<PlanDocument, Missions>();
const described = new WeakSet<PlanDocument>();

export function missionWriter(
  { reading: { content } }: Input,
  network: Network,
  flags: OutputFlags,
  form: "plan" | "waypoints",
) {
  fieldOf(network, `A .${form} mission`);
  const surveyed = content.kind === "field" ? content.survey?.altitude : undefined;
  const options = { altitude: surveyed, ...given(FLIGHT_FLAGS, flags), speed: flags.speed };
  checkFlightOptions(options);
  const missionsOf = (plan: PlanDocument): Missions => {
    const missions = made.get(plan) ?? createMissions(network, plan, options);
    made.set(plan, missions);
    return missions;
  };
  return {
    perRobot: true,
    write: (plan: PlanDocument, robot: number): Iterable<string> => missionsOf(plan).write(robot, form),
    describe(plan: PlanDocument): [string, string][] {
      if (described.has(plan)) return [];
      described.add(plan);
      const { vehicles, notes, warnings } = missionsOf(plan);
      for (const warning of warnings) warn(warning);
      const flights = vehicles.map(({ altitude, flightTime, items }, robot): [string, string] => [
        "Flight",
        `${plan.names?.[robot] ?? `robot ${robot}`} at ${altitude} m: ${durationText(flightTime)}, ${counted(items, "item")}`,
      ]);
      return [...flights, ...notes.map((note): [string, string] => ["Missions", note])];
    },
  };
}
