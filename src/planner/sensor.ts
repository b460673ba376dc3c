// A sensor on a graph or a grid map, where the vertices are what is to be seen.
import { InputError, option } from "../base/input-error.ts";
import { findComponents } from "../graph/components.ts";
import type { Point } from "../graph/segments.ts";
import { isUnblocked } from "../model/verifier/sight.ts";
import type { Network } from "../network/network.ts";
import { type SightTest, sensorOf } from "../site/coverage/view.ts";
import { centreOf } from "../site/roadmap/places.ts";
import { findVertices, placeName } from "./find-vertices.ts";
import { wallsOf } from "./radio.ts";
import { type Rules, wholeProblem } from "./rules.ts";
import { unseenBy, type Watched } from "./watch.ts";

/** The lines of sight that a map may have within range. */
const MOST_LINES = 2e9;

/** The targets, or else all that is connected to the vertex `inside`. */
export function watchedOn(
  network: Network,
  rules: Rules,
  inside: number,
  test?: SightTest,
): Watched & { readonly vertices: number[] } {
  const { sensorRange: range = 0, targets, block = [] } = rules;
  const { graph, points } = wholeProblem(network, 1, { sensorRange: range, block });
  const coordinates = points as Float64Array;
  const { componentOf } = findComponents(graph);
  const vertices = targets
    ? [...findVertices(network, targets, "target")]
    : [...componentOf.keys()].filter((v) => componentOf[v] === componentOf[inside]);
  if (network.grid && vertices.length * Math.min(graph.vertexCount, Math.PI * range ** 2) > MOST_LINES) {
    throw new InputError(
      "too-large",
      `This map has over ${MOST_LINES / 1e9} billion lines of sight in range. Use a shorter ${option("sensorRange")}.`,
    );
  }
  const walls = network.grid && wallsOf(network, coordinates, findVertices(network, block, "blocked place"));
  return {
    vertices,
    range,
    targets: vertices.map((v) => centreOf({ coordinates }, v)),
    sees: sensorOf(range, walls, test),
    nameOf: (target) => `The target ${placeName(network, network.names.idOf(vertices[target]))}`,
  };
}

/** What is to be seen, and is from none of these vertices, by the verifier's test. Nothing without a sensor. */
export function unseenOn(network: Network, rules: Rules, visited: Int32Array): number[] {
  const { coordinates } = network;
  if (!rules.sensorRange || !coordinates) return [];
  const watched = watchedOn(network, rules, visited[0], isUnblocked);
  const eyes = Array.from(new Set(visited), (v) => centreOf({ coordinates }, v));
  const unseen = new Set<Point>(unseenBy(eyes, watched.targets, watched));
  return watched.vertices.filter((_, i) => unseen.has(watched.targets[i]));
}
