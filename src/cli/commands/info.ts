import { InputError } from "../../base/input-error.ts";
import { grouped, listed } from "../../base/text.ts";
import type { Reading } from "../../formats/reader.ts";
import { findComponents } from "../../graph/components.ts";
import { degree, edgeCount } from "../../graph/graph.ts";
import { hyperedgeSizes } from "../../graph/hypergraph.ts";
import { cellsOf, pixelNetwork } from "../../maps/cells.ts";
import { prepareMission } from "../../maps/mission/index.ts";
import type { OccupancyMap } from "../../maps/occupancy-map.ts";
import { type Field, groundArea } from "../../maps/polygons.ts";
import { suggestCell } from "../../maps/suggest.ts";
import type { Network } from "../../network/network.ts";
import { ByteSource } from "../../node/byte-source.ts";
import type { InputFlags } from "../flags.ts";
import { readInput } from "../input.ts";
import { hypergraphView } from "../settings.ts";
import { columns, emit, print, warn } from "../terminal.ts";

interface InfoFlags extends InputFlags {
  readonly agents?: number;
  readonly json?: boolean;
}

interface View {
  readonly network: Network;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export async function infoCommand(path: string, flags: InfoFlags): Promise<void> {
  if (flags.agents !== undefined && flags.hyperedges !== "size-k") {
    throw new InputError("bad-option", "info takes -k only with --hyperedges size-k. To plan, use cordon plan.");
  }
  const { name, reading } = await readInput(new ByteSource(path), flags);
  if (reading.content.kind === "field") return describeField(name, { ...reading, content: reading.content }, flags);
  const content = hypergraphView(reading.content, flags.hyperedges, flags.agents);
  const image = content.kind === "occupancy" ? content : undefined;
  const { cell, robotRadius, resolution, offset } = flags;
  const view =
    content.kind === "occupancy"
      ? viewOfImage(content, flags)
      : prepareMission({ content }, { agents: 1, cell, robotRadius, resolution, offset });
  const { graph, hypergraph, grid, coordinates, mapSettings } = view.network;
  const sizes = Array.from(findComponents(graph).sizes.sort().reverse());
  let largestDegree = 0;
  for (let v = 0; v < graph.vertexCount; v++) largestDegree = Math.max(largestDegree, degree(graph, v));
  const bySize = hypergraph && [...hyperedgeSizes(hypergraph)];

  const info = {
    format: reading.format,
    graphs: reading.graphs,
    vertices: graph.vertexCount,
    edges: hypergraph?.hyperedgeCount ?? edgeCount(graph),
    components: sizes.length,
    largestComponent: sizes[0] ?? 0,
    largestDegree,
    hyperedgeSizes: bySize && Object.fromEntries(bySize),
    hasCoordinates: coordinates !== undefined,
    grid: grid && { width: grid.width, height: grid.height },
    image: image && {
      width: image.width,
      height: image.height,
      resolution: resolution ?? image.resolution,
      origin: image.origin,
    },
    map: mapSettings,
    notes: [...reading.notes, ...view.notes],
    warnings: [...reading.warnings, ...view.warnings],
  };
  for (const warning of info.warnings) warn(warning);
  if (flags.json) return emit([`${JSON.stringify(info)}\n`]);

  const scale = info.image?.resolution === undefined ? "of unknown size" : `of ${info.image.resolution} m`;
  const cellSize = mapSettings ? ` of ${mapSettings.cell} m` : "";
  return print(
    columns([
      ["Input", `${name} (${info.format})`],
      ["Graphs", (info.graphs ?? 1) > 1 ? `${grouped(info.graphs ?? 1)}; what follows is the first` : undefined],
      ["Image", image && `${image.width} x ${image.height} pixels ${scale}, origin ${image.origin.join(", ")}`],
      ["Grid", grid && (mapSettings || !image) ? `${grid.width} x ${grid.height} cells${cellSize}` : undefined],
      ["Vertices", `${grouped(info.vertices)}${coordinates && !grid ? ", with coordinates" : ""}`],
      [hypergraph ? "Hyperedges" : "Edges", grouped(info.edges)],
      ["By size", bySize && listed(bySize, ([size, count]) => `${grouped(count)} of size ${size}`, 30)],
      [
        "Components",
        sizes.length > 1 ? `${grouped(sizes.length)}, of sizes ${listed(sizes, grouped)}` : `${sizes.length}`,
      ],
      ["Largest degree", grouped(largestDegree)],
      ...info.notes.map((note) => ["Note", note] as const),
    ]),
  );
}

function describeField(
  name: string,
  { format, content, notes, warnings }: Reading<Field>,
  flags: InfoFlags,
): Promise<void> {
  const { polygons } = content;
  const holes = polygons.reduce((sum, polygon) => sum + polygon.holes.length, 0);
  const area = polygons.reduce((sum, polygon) => sum + groundArea(polygon), 0);
  for (const warning of warnings) warn(warning);
  if (flags.json)
    return emit([`${JSON.stringify({ format, polygons: polygons.length, holes, area, notes, warnings })}\n`]);
  return print(
    columns([
      ["Input", `${name} (${format})`],
      ["Polygons", grouped(polygons.length)],
      ["Holes", grouped(holes)],
      ["Area", `${grouped(Math.round(area))} m²`],
    ]),
  );
}

function viewOfImage(image: OccupancyMap, flags: InputFlags): View {
  if (flags.cell !== undefined || flags.offset !== undefined)
    return { ...cellsOf(image, { ...flags, keepOut: undefined }), notes: [] };
  const note = `Without --cell, a vertex is a free pixel. To plan, try --cell ${suggestCell(image, flags)}.`;
  return { network: pixelNetwork(image), notes: [note], warnings: [] };
}
