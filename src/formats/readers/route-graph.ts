import type { Network } from "../../network/network.ts";
import { isObject, jsonOf } from "../text/json.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

/** A graph of Nav2's route server: GeoJSON in the map's metres, whatever its `crs` says. Every edge is an arc. */
export function read(source: Source): Network {
  const json = jsonOf(source);
  const builder = new NetworkBuilder(source);
  builder.directed = true;
  builder.isRoads = true;
  const features = [...json.objects(json.object(json.root).features, "features")];
  for (const [{ geometry, properties }, path] of features) {
    if (!isObject(geometry) || geometry.type !== "Point") continue;
    const { id } = json.object(properties, ...path, "properties");
    const vertex = builder.declare(json.id(id, ...path, "properties", "id"));
    builder.place(vertex, ...json.point(geometry.coordinates, ...path, "geometry", "coordinates"));
  }
  for (const [{ properties }, path] of features) {
    if (!isObject(properties) || (properties.startid ?? properties.endid ?? null) === null) continue;
    const [u, v] = ["startid", "endid"].map((end) => {
      const vertex = builder.table.find(json.id(properties[end], ...path, "properties", end));
      return vertex >= 0 ? vertex : json.expected("the id of a Point", properties[end], [...path, "properties", end]);
    });
    builder.edge(u, v);
  }
  return { ...builder.finish(), unit: "m" };
}
