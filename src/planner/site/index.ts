import { InputError, option } from "../../base/input-error.ts";
import { type GraphInput, toNetwork } from "../../network/graph-input.ts";
import type { MapSettings, Network, VertexId } from "../../network/network.ts";
import type { OccupancyMap } from "../../site/ground/occupancy-map.ts";
import type { Field } from "../../site/ground/polygons.ts";
import { cellsAgain } from "../../site/roadmap/cells.ts";
import { gridCellAt, type Place, parsePoint, type Role } from "../../site/roadmap/places.ts";
import { missionInMetres } from "./metres.ts";
import { type AnySettings, type Mission, type MissionSettings, type Request, requestOf } from "./settings.ts";

export type { Mission, MissionSettings, Place };

type Content = Network | OccupancyMap | Field;

/** What a reader returns, its content, or any form of a graph. */
type Input = { readonly content: Content } | Content | GraphInput;

function contentOf(input: Input): Content {
  const content = Object(input).content ?? input;
  return ["occupancy", "field"].includes(Object(content).kind) ? content : toNetwork(content);
}

/**
 * Turns what was read, and the user's settings, into a graph and the planner's options. Every option of `plan` is passed
 * on. With `from`, the saved plan's cells are cut again, and its rules hold unless they are given.
 *
 * @throws {InputError} If a setting is unknown or does not suit the input, or a place cannot be used.
 */
export function prepareMission(input: Input, settings: AnySettings): Mission {
  const content = contentOf(input);
  const request = requestOf(settings);
  return content.kind === "network" ? missionOnGraph(content, request) : missionInMetres(content, request);
}

function missionOnGraph(network: Network, { site, places, options }: Request): Mission {
  const { grid } = network;
  for (const name of Object.keys(site)) {
    throw new InputError(
      "bad-option",
      `${option(name)} is for occupancy maps (a ROS YAML file or an image) and fields, and this input is a ` +
        `${grid ? "grid of cells" : "graph"} already. Leave it out.`,
    );
  }
  const { range, contact = options.from?.rules?.contact ?? "path" } = options;
  if (contact === "path" && range !== undefined && !Number.isInteger(range)) {
    throw new InputError(
      "bad-option",
      `On this input ${option("range")} counts edges, so it must be a whole number, not ${range}.`,
    );
  }
  const idOf = (place: Place, role: Role): VertexId => {
    if (grid) return gridCellAt(network, grid, place, role);
    return typeof place === "object" ? place.join() : place;
  };
  const { start, end, targets, base, block } = places;
  // On a graph with coordinates, a base that is no vertex may be a point.
  const point =
    !grid && contact !== "path" && base !== undefined && network.names.find(idOf(base, "base")) < 0 && parsePoint(base);
  const ids = {
    ...(start && { start: start.map((place) => idOf(place, "start")) }),
    ...(end && { end: end.map((place) => idOf(place, "end")) }),
    ...(targets && { targets: targets.map((place) => idOf(place, "target")) }),
    ...(base !== undefined && { base: point || idOf(base, "base") }),
    ...(block && { block: block.map((place) => idOf(place, "block")) }),
  };
  return { network, options: { ...options, ...ids }, notes: [], warnings: [] };
}

/**
 * The graph that a saved plan was made on, given the plan's `map`: a map or a field is cut into the same cells again.
 *
 * @throws {InputError} If the plan was made on a map of another kind, scale or origin.
 */
export function networkOfPlan(input: Input, saved: MapSettings | undefined): Network {
  const content = contentOf(input);
  if (content.kind === "network") return content;
  if (saved) return cellsAgain(content, saved).network;
  throw new InputError(
    "wrong-graph",
    `The plan records no cell size, and this is ${content.kind === "field" ? "a field" : "an occupancy map"}. Give the ` +
      `${option("cell")} and ${option("robotRadius")} that it was planned with, or the file that it was planned on.`,
  );
}
