import { InputError } from "../../base/input-error.ts";
import { sumOf } from "../../base/int-list.ts";
import { grouped, listed, shown } from "../../base/text.ts";
import type { AnyReading } from "../../formats/reader.ts";
import { findComponents } from "../../graph/components.ts";
import { degree, edgeCount } from "../../graph/graph.ts";
import { hyperedgeSizes } from "../../graph/hypergraph.ts";
import type { Network } from "../../network/network.ts";
import { ByteSource } from "../../node/byte-source.ts";
import { omit, pick } from "../../options/kinds.ts";
import { SITE } from "../../options/options.ts";
import { prepareJob } from "../../planner/job.ts";
import { type OccupancyMap, withoutGreys } from "../../site/ground/occupancy-map.ts";
import { type Field, groundArea } from "../../site/ground/polygons.ts";
import { pixelNetwork } from "../../site/roadmap/cells.ts";
import { suggestCell } from "../../site/roadmap/suggest.ts";
import { type InputFlags, withFlags } from "../flags.ts";
import { readInput } from "../input.ts";
import { settingsOf } from "../settings.ts";
import { columns, emit, print, warn } from "../terminal.ts";

interface InfoFlags extends InputFlags {
  readonly agents?: number;
  readonly json?: boolean;
}

interface View {
  /** Absent for a field that has not been cut into cells. */
  readonly network?: Network;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** The same facts as fields of the JSON, and as rows for a reader. */
interface Facts {
  readonly json: object;
  readonly rows: readonly (readonly [string, string | undefined])[];
}

export async function infoCommand(path: string, flags: InfoFlags): Promise<void> {
  if (flags.agents !== undefined && flags.hyperedges !== "size-k") {
    throw new InputError("bad-option", "info takes -k only with --hyperedges size-k. To plan, use cordon plan.");
  }
  const { name, reading } = await readInput(new ByteSource(path), flags);
  const { format, graphs, content } = reading;
  const view = await viewOf(reading, flags);
  const facts = [
    ...(content.kind === "field" ? [factsOfField(content)] : []),
    ...(content.kind === "occupancy" ? [factsOfImage(content, flags)] : []),
    ...(view.network ? [factsOfNetwork(view.network, content.kind === "occupancy")] : []),
  ];
  const notes = [...reading.notes, ...view.notes];
  const warnings = [...reading.warnings, ...view.warnings];
  for (const warning of warnings) warn(warning);
  if (flags.json) {
    const info = Object.assign({ format, graphs }, ...facts.map(({ json }) => json), {
      notes: notes.map(withFlags),
      warnings: warnings.map(withFlags),
    });
    return emit([`${JSON.stringify(info)}\n`]);
  }
  return print(
    columns([
      ["Input", `${name} (${format})`],
      ["Graphs", graphs && graphs > 1 ? `${grouped(graphs)}; what follows is the first` : undefined],
      ...facts.flatMap(({ rows }) => rows),
      ...notes.map((note) => ["Note", note] as const),
    ]),
  );
}

async function viewOf(reading: AnyReading, flags: InfoFlags): Promise<View> {
  const { content } = reading;
  const { resolution, robotRadius, blockGrey } = flags;
  const isCut = Object.keys(omit(pick(flags, SITE), { resolution, robotRadius, blockGrey })).length > 0;
  if (isCut || flags.hyperedges || content.kind === "network") {
    const { options } = await settingsOf(flags, reading, flags.agents);
    return prepareJob(content, isCut && content.kind !== "network" ? { ...options, coverage: "cells" } : options);
  }
  if (content.kind === "field") return { notes: [], warnings: [] };
  const note = `Without --cell, a vertex is a free pixel. To plan, try --cell ${suggestCell(content, flags)}.`;
  return {
    network: pixelNetwork(
      blockGrey === undefined
        ? content
        : withoutGreys(content, [0, blockGrey === true ? content.blockGrey : blockGrey]),
    ),
    notes: [note],
    warnings: [],
  };
}

function factsOfField({ polygons, crs }: Field): Facts {
  const holes = polygons.reduce((sum, polygon) => sum + polygon.holes.length, 0);
  const areas = polygons.map((polygon) => groundArea(polygon, { crs })).sort((a, b) => b - a);
  const area = sumOf(areas);
  const names = polygons.flatMap(({ name }) => name ?? []);
  const inWords = (value: number): string =>
    `${grouped(Math.round(value))} m² (${Number((value / 1e4).toFixed(2))} ha)`;
  return {
    json: { polygons: polygons.length, holes, area },
    rows: [
      ["Polygons", `${grouped(polygons.length)}${names.length > 0 ? `: ${listed(names, shown)}` : ""}`],
      ["Holes", grouped(holes)],
      ["Area", `${inWords(area)}${areas.length > 1 ? `; the largest has ${inWords(areas[0])}` : ""}`],
    ],
  };
}

function factsOfImage(image: OccupancyMap, { resolution = image.resolution }: InputFlags): Facts {
  const { width, height, origin } = image;
  const scale = resolution === undefined ? "of unknown size" : `of ${resolution} m`;
  return {
    json: { image: { width, height, resolution, origin } },
    rows: [["Image", `${width} x ${height} pixels ${scale}, origin ${origin.join(", ")}`]],
  };
}

function factsOfNetwork({ graph, hypergraph, grid, coordinates, mapSettings }: Network, isImage: boolean): Facts {
  const sizes = Array.from(findComponents(graph).sizes.sort().reverse());
  let largestDegree = 0;
  for (let v = 0; v < graph.vertexCount; v++) largestDegree = Math.max(largestDegree, degree(graph, v));
  const bySize = hypergraph && [...hyperedgeSizes(hypergraph)];
  const edges = hypergraph?.hyperedgeCount ?? edgeCount(graph);
  const cellSize = mapSettings ? ` of ${mapSettings.cell} m` : "";
  return {
    json: {
      vertices: graph.vertexCount,
      edges,
      components: sizes.length,
      largestComponent: sizes[0] ?? 0,
      largestDegree,
      hyperedgeSizes: bySize && Object.fromEntries(bySize),
      hasCoordinates: coordinates !== undefined,
      grid: grid && { width: grid.width, height: grid.height },
      map: mapSettings,
    },
    rows: [
      ["Grid", grid && (mapSettings || !isImage) ? `${grid.width} x ${grid.height} cells${cellSize}` : undefined],
      ["Vertices", `${grouped(graph.vertexCount)}${coordinates && !grid ? ", with coordinates" : ""}`],
      [hypergraph ? "Hyperedges" : "Edges", grouped(edges)],
      ["By size", bySize && listed(bySize, ([size, count]) => `${grouped(count)} of size ${size}`, 30)],
      ["Components", `${grouped(sizes.length)}${sizes.length > 1 ? `, of sizes ${listed(sizes, grouped)}` : ""}`],
      ["Largest degree", grouped(largestDegree)],
    ],
  };
}
