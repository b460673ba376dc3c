import { InputError } from "../../base/input-error.ts";
import type { MapSettings, Network, VertexId } from "../../network/network.ts";
import { type CellOptions, cellsOf, hasOtherResolution } from "../cells.ts";
import type { OccupancyMap } from "../occupancy-map.ts";
import { gridCellAt, type Place, type Role } from "../places.ts";
import { missionInMetres } from "./metres.ts";

export type { Place };

/** A job in the user's terms: metres on an occupancy map, and ids and edges on anything else. */
export interface MissionSettings extends CellOptions {
  readonly agents: number;
  /** One place that the team gathers round, or one for each agent. */
  readonly start?: readonly Place[];
  readonly targets?: readonly Place[];
  readonly range?: number;
}

/** The same job in the planner's terms: `plan(mission.network, mission.options)`. */
export interface Mission {
  readonly network: Network;
  readonly options: {
    readonly agents: number;
    readonly start?: readonly VertexId[];
    readonly targets?: readonly VertexId[];
    readonly range?: number;
    readonly largestComponent?: true;
  };
  /** On an occupancy map, the share of the free area that lies in the cells to be visited, from 0 to 1. */
  readonly coveredShare?: number;
  /** What was made of the map and the settings. */
  readonly notes: readonly string[];
  /** What is likely to be a mistake. */
  readonly warnings: readonly string[];
}

/** What `readGraph` returns. */
interface Input {
  readonly content: Network | OccupancyMap;
}

/**
 * Turns what was read, and the user's settings, into a graph and the planner's options.
 *
 * @throws {InputError} If the settings do not suit the input, or a start or a target cannot be used.
 */
export function prepareMission({ content }: Input, settings: MissionSettings): Mission {
  if (content.kind === "occupancy") return missionInMetres(content, settings);
  const { agents, start, targets, range, cell, robotRadius, resolution, offset } = settings;
  for (const [flag, value] of Object.entries({ cell, "robot-radius": robotRadius, resolution, offset })) {
    if (value === undefined) continue;
    throw new InputError(
      "bad-option",
      `--${flag} is for occupancy maps (a ROS YAML file or an image), and this input is a ` +
        `${content.grid ? "grid of cells" : "graph"} already. Leave it out.`,
    );
  }
  const idOf = (place: Place, role: Role): VertexId => {
    if (content.grid) return gridCellAt(content, content.grid, place, role);
    return typeof place === "object" ? place.join() : place;
  };
  const options = {
    agents,
    ...(start?.length ? { start: start.map((place) => idOf(place, "start")) } : {}),
    ...(targets && { targets: targets.map((place) => idOf(place, "target")) }),
    ...(range !== undefined && { range }),
  };
  return { network: content, options, notes: [], warnings: [] };
}

/**
 * The graph that a saved plan was made on, given the plan's `map`: an occupancy map is cut into the same cells again.
 *
 * @throws {InputError} If the plan was made on a map of another kind, scale or origin.
 */
export function networkOfPlan({ content }: Input, saved: MapSettings | undefined): Network {
  if (content.kind === "network") return content;
  if (!saved) {
    throw new InputError(
      "wrong-graph",
      "The plan records no cell size, and this is an occupancy map. Give the --cell and --robot-radius that it was " +
        "planned with, or the file that it was planned on.",
    );
  }
  // The same image at another origin or scale can give the same graph, with its waypoints elsewhere in the world.
  const isMoved = content.origin.some((value, i) => Math.abs(value - saved.origin[i]) > 1e-6);
  if (isMoved || hasOtherResolution(content, saved.resolution)) {
    const [was, is] = isMoved
      ? [saved, content].map(({ origin }) => `the origin [${origin.join(", ")}]`)
      : [saved, content].map(({ resolution }) => `${resolution} m a pixel`);
    throw new InputError(
      "wrong-graph",
      `The plan belongs to another map: it was made on one with ${was}, and this one has ${is}. ` +
        "Give the map that it was planned on, or plan again.",
    );
  }
  return cellsOf(content, saved).network;
}
