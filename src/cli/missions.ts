// The `.plan` and `.waypoints` files of `--out`, and their lines in the summary.
import { counted, durationText } from "../base/text.ts";
import { isMissionFile } from "../flight/files.ts";
import { createMissions, type Missions } from "../flight/index.ts";
import { checkFlightOptions, fieldOf } from "../flight/options.ts";
import { pick } from "../options/kinds.ts";
import { FLIGHT } from "../options/output.ts";
import type { PlanDocument } from "../planner/document/schema.ts";
import { warn } from "./terminal.ts";
import type { Subject, Writer } from "./writer.ts";

/** Both forms of one plan's missions are worked out, and described, once. */
const made = new WeakMap<PlanDocument, Missions>();
const described = new WeakSet<PlanDocument>();

export function missionWriter({ input, network, flags }: Subject, form: "plan" | "waypoints"): Writer {
  fieldOf(network, `A .${form} mission`);
  const { content } = input.reading;
  const surveyed = content.kind === "field" ? content.survey?.altitude : undefined;
  checkFlightOptions({ altitude: network.mapSettings?.altitude ?? surveyed, ...pick(flags, FLIGHT) });
  const missionsOf = (plan: PlanDocument): Missions => {
    const missions = made.get(plan) ?? createMissions(content, plan, pick(flags, FLIGHT));
    made.set(plan, missions);
    return missions;
  };
  return {
    isRobotFile: isMissionFile,
    write: (plan, robot, sortie) => missionsOf(plan).write(robot, form, sortie),
    writeFence: form === "waypoints" ? (plan) => missionsOf(plan).writeFence() : undefined,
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
