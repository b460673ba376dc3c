import { InputError } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { BreadthFirst, UNREACHED } from "../../graph/breadth-first.ts";
import { type Components, findComponents, verticesOfComponent } from "../../graph/components.ts";
import { cellsOf, requireLength } from "../cells.ts";
import type { CellNetwork } from "../cut-cells.ts";
import type { Point } from "../frame.ts";
import type { OccupancyMap } from "../occupancy-map.ts";
import { CellFinder, centreOf, nearestVertex, type Place, type Role, readPoint } from "../places.ts";
import { metres, pointText, rounded } from "../units.ts";
import type { Mission, MissionSettings } from "./index.ts";
import { type Located, reportOn } from "./report.ts";

/** Cuts the map into cells, finds the starts and targets among them, and refuses in metres what no plan can serve. */
export function missionInMetres(map: OccupancyMap, settings: MissionSettings): Mission {
  const { agents } = settings;
  const cells = cellsOf(map, settings);
  const { network } = cells;
  const range = rangeInCells(settings.range, network.mapSettings.cell);
  const parts = findComponents(network.graph);
  const locate = (places: readonly Place[], role: Role, wantedPart: number): Located[] => {
    const finder = new CellFinder(map, network, (v) => parts.componentOf[v] === wantedPart);
    return places.map((place) => {
      const point = readPoint(place, role, "x,y in metres, as in 1.2,-0.5");
      return { point, vertex: finder.find(point, role) };
    });
  };

  const starts = locate(settings.start ?? [], "start", parts.largest);
  const part = starts.length > 0 ? parts.componentOf[starts[0].vertex] : parts.largest;
  requireRoom(network, parts, part, agents, starts[0]?.point);
  requireDistinct(network, starts);
  requireContact(network, starts, range);
  const targets = settings.targets && locate(settings.targets, "target", part);
  if (targets) requireReachable(network, parts, part, targets, starts.length > 0);

  const visited = targets ? [...new Set(targets.map(({ vertex }) => vertex))] : verticesOfComponent(parts, part);
  const idOf = (v: number) => network.names.idOf(v);
  const options: Mission["options"] = {
    agents,
    range,
    ...(starts.length > 0 && { start: starts.map(({ vertex }) => idOf(vertex)) }),
    ...(targets && { targets: Array.from(visited, idOf) }),
    ...(parts.sizes.length > 1 && { largestComponent: true }),
  };
  return { network, options, ...reportOn({ cells, settings, range, parts, part, starts, targets, visited }) };
}

function rangeInCells(range: number | undefined, cell: number): number {
  if (range === undefined) return 1;
  requireLength("--range", range);
  const cells = Math.floor(range / cell + 1e-9);
  if (cells >= 1) return cells;
  throw new InputError(
    "bad-option",
    `A range of ${metres(range)} is shorter than a cell of ${metres(cell)}, so no two robots could be in contact. ` +
      `Use a --cell of at most ${range}, or a --range of at least ${cell}.`,
  );
}

function nearestInPart(network: CellNetwork, parts: Components, part: number, point: Point): string {
  const nearest = nearestVertex(network.coordinates, point, (v) => parts.componentOf[v] === part);
  return pointText(centreOf(network, nearest));
}

function requireRoom(network: CellNetwork, parts: Components, part: number, agents: number, start?: Point): void {
  const { sizes, largest } = parts;
  if (!(agents > sizes[part])) return;
  throw new InputError(
    "too-many-agents",
    start && agents <= sizes[largest]
      ? `The start ${pointText(start)} is in a pocket of ${counted(sizes[part], "cell")}, too few for ${agents} ` +
          `robots. The nearest point of the map's largest part is ${nearestInPart(network, parts, largest, start)}.`
      : `The map's largest part has ${counted(sizes[largest], "cell")} of ${metres(network.mapSettings.cell)}, too ` +
          `few for ${agents} robots. Use fewer robots, a smaller --cell or --offset auto.`,
  );
}

function requireDistinct(network: CellNetwork, starts: readonly Located[]): void {
  const taken = new Map<number, Point>();
  for (const { point, vertex } of starts) {
    const earlier = taken.get(vertex);
    if (earlier) {
      throw new InputError(
        "bad-option",
        `The starts ${pointText(earlier)} and ${pointText(point)} fall in the same cell, centred at ` +
          `${pointText(centreOf(network, vertex))}. Put them ${metres(network.mapSettings.cell)} apart, ` +
          "or give one --start and let the planner place the team.",
      );
    }
    taken.set(vertex, point);
  }
}

/** Grows the group in contact with the first start, and names the start that is nearest to joining it. */
function requireContact(network: CellNetwork, starts: readonly Located[], range: number): void {
  if (starts.length < 2) return;
  const search = new BreadthFirst(network.graph);
  const { distance } = search;
  const group = starts.slice(0, 1);
  let apart = starts.slice(1);
  for (let i = 0; i < group.length; i++) {
    search.run(group[i].vertex, range);
    group.push(...apart.filter(({ vertex }) => distance[vertex] !== UNREACHED));
    apart = apart.filter(({ vertex }) => distance[vertex] === UNREACHED);
  }
  if (apart.length === 0) return;

  search.clear();
  for (const { vertex } of group) search.addSource(vertex);
  search.expandTo(Number.POSITIVE_INFINITY);
  const { point, vertex } = apart.reduce((a, b) => (distance[b.vertex] < distance[a.vertex] ? b : a));
  const { cell } = network.mapSettings;
  const gap = distance[vertex];
  const others = group.length === 1 ? "the start" : "the group round";
  throw new InputError(
    "bad-option",
    `The start ${pointText(point)} is not in contact with ${others} ${pointText(starts[0].point)}: ` +
      (gap === UNREACHED
        ? "no way that the robot fits through joins them. Move it, "
        : `they are ${metres(gap * cell)} apart from cell to cell, and the range is ${metres(range * cell)}. ` +
          `Move it closer, use --range ${rounded(Math.ceil(gap * cell * 1000 - 1e-6) / 1000)}, `) +
      "or give one --start and let the planner place the team.",
  );
}

function requireReachable(
  network: CellNetwork,
  parts: Components,
  part: number,
  targets: readonly Located[],
  hasStart: boolean,
): void {
  const lost = targets.filter(({ vertex }) => parts.componentOf[vertex] !== part);
  if (lost.length === 0) return;
  const { point } = lost[0];
  throw new InputError(
    "disconnected",
    `The target ${pointText(point)} cannot be reached from ${hasStart ? "the start" : "the map's largest part"}` +
      (lost.length > 1 ? `, nor can ${lost.length - 1} more` : "") +
      `: no way that the robot fits through leads there. The nearest point in reach is ` +
      `${nearestInPart(network, parts, part, point)}. Move the target, give a --start beside it, ` +
      "or try another --cell or --offset.",
  );
}
