import { InputError, option } from "../base/input-error.ts";
import { counted, countedVertices, shown } from "../base/text.ts";
import { placeText } from "../network/metres.ts";
import { shortfallOf } from "../search/spread/start/reach.ts";
import type { Instance } from "./build-problem.ts";
import { marginOf, rangeScaleOf } from "./radio.ts";

/** @throws {InputError} If it is proved that the team cannot reach some ground and keep its link to the base. */
export function checkBaseReach({ problem, network, vertices, rules }: Instance): void {
  const shortfall = shortfallOf(problem);
  if (!shortfall) return;
  const { mapSettings: settings, coordinates, names } = network;
  const v = vertices[shortfall.example];
  const place =
    settings && coordinates ? placeText(settings, [coordinates[2 * v], coordinates[2 * v + 1]]) : shown(names.idOf(v));
  const rangeText = (range: number): string => {
    if (!settings) return String(range);
    return `${Math.ceil(100 * (rangeScaleOf(network, rules).toUser(range) + marginOf(settings)) - 1e-9) / 100} m`;
  };
  const mends = [
    shortfall.range !== undefined && `${option("range")} to ${rangeText(shortfall.range)}`,
    shortfall.agents !== undefined && `${option("agents")} to ${shortfall.agents}`,
  ].filter((mend) => mend !== false);
  const share = Math.max(
    1,
    Math.round((100 * shortfall.vertices) / Math.max(shortfall.vertices, problem.requiredCount)),
  );
  throw new InputError(
    "unsupported",
    `No plan exists: ${shortfall.isExact ? "" : "at least "}${settings ? counted(shortfall.vertices, "cell") : countedVertices(shortfall.vertices)} (${share}% of those to visit), ` +
      `such as ${place}, cannot be linked to the base by ${counted(problem.agents, "agent")}. ` +
      `${mends.length > 0 ? `Raise ${mends.join(" or ")}, move` : "Move"} the ${option("base")}, or leave that ground out with ${option(settings ? "zone" : "targets")}.`,
  );
}
