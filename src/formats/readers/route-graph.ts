import { counted } from "../../base/text.ts";
import type { Network } from "../../network/network.ts";
import { isObject, jsonOf } from "../text/json.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

/** A graph of Nav2's route server. It is GeoJSON in the map's metres, whatever its `crs` says. */
export function read(source: Source): Network {
  const json = jsonOf(source);
  const builder = new NetworkBuilder(source);
  const features = json.list(json.object(json.root).features, "features").map((feature, i) => {
    const { geometry, properties } = json.object(feature, "features", i);
    return { geometry, properties: json.object(properties ?? {}, "features", i, "properties") };
  });
  for (const [i, { geometry, properties }] of features.entries()) {
    if (!isObject(geometry) || geometry.type !== "Point") continue;
    const vertex = builder.declare(json.id(properties.id, "features", i, "properties", "id"));
    builder.place(vertex, ...json.point(geometry.coordinates, "features", i, "geometry", "coordinates"));
  }
  const arcs = new Map<number, readonly number[]>();
  const keyOf = (u: number, v: number): number => u * builder.vertexCount + v;
  for (const [i, { properties }] of features.entries()) {
    if ((properties.startid ?? properties.endid ?? null) === null) continue;
    const [u, v] = ["startid", "endid"].map((end) => {
      const path = ["features", i, "properties", end];
      const vertex = builder.table.find(json.id(properties[end], ...path));
      return vertex >= 0 ? vertex : json.expected("the id of a Point", properties[end], path);
    });
    builder.edge(u, v);
    arcs.set(keyOf(u, v), [u, v]);
  }
  const oneWay = [...arcs.values()].filter(([u, v]) => !arcs.has(keyOf(v, u)));
  if (oneWay.length > 0) {
    const [from, to] = oneWay[0].map((vertex) => quoted(builder.table.idOf(vertex)));
    source.warnings.push(
      `${counted(oneWay.length, "edge is", "edges are")} one-way, and may be driven both ways in the plan. ` +
        `The first leads from ${from} to ${to}.`,
    );
  }
  return { ...builder.finish({ listsBothWays: true }), unit: "m" };
}
