import type { Reader } from "./text/source.ts";

export interface Format {
  /** What `--format` takes, and what a reading reports. */
  readonly name: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
}

interface Entry extends Format {
  readonly load: () => Promise<{ read: Reader }>;
}

/** Every format. A reader, and any library that it needs, is loaded when a file first calls for it. */
export const CATALOGUE: readonly Entry[] = [
  { name: "movingai", extensions: [".map"], load: () => import("./readers/moving-ai.ts") },
  { name: "grid", extensions: [".grid"], load: () => import("./readers/text-grid.ts") },
  { name: "ros", extensions: [".yaml", ".yml"], load: () => import("./readers/ros.ts") },
  {
    name: "image",
    extensions: [".pgm", ".png", ".pbm", ".ppm", ".pnm", ".bmp", ".jpg", ".jpeg"],
    load: () => import("./readers/image.ts"),
  },
  {
    name: "edgelist",
    extensions: [".edges", ".edgelist", ".el", ".ncol"],
    load: () => import("./readers/edge-table.ts"),
  },
  { name: "csv", extensions: [".csv", ".tsv"], load: () => import("./readers/edge-table.ts") },
  { name: "adjlist", extensions: [".adjlist", ".adj", ".lst"], load: () => import("./readers/adjacency-list.ts") },
  { name: "matrix", extensions: [".mat", ".matrix"], load: () => import("./readers/adjacency-matrix.ts") },
  { name: "graphml", extensions: [".graphml", ".graphmlz"], load: () => import("./readers/graphml.ts") },
  { name: "gexf", extensions: [".gexf"], load: () => import("./readers/gexf.ts") },
  { name: "gml", extensions: [".gml"], load: () => import("./readers/gml.ts") },
  { name: "dot", extensions: [".dot", ".gv"], load: () => import("./readers/dot.ts") },
  { name: "pajek", extensions: [".net", ".paj"], load: () => import("./readers/pajek.ts") },
  { name: "json", extensions: [".json"], load: () => import("./readers/plain-json.ts") },
  { name: "node-link", extensions: [], load: () => import("./readers/node-link.ts") },
  { name: "graphology", extensions: [], load: () => import("./readers/graphology.ts") },
  { name: "graph6", extensions: [".g6", ".graph6", ".d6"], load: () => import("./readers/graph6.ts") },
  { name: "sparse6", extensions: [".s6", ".sparse6"], load: () => import("./readers/graph6.ts") },
  { name: "dimacs", extensions: [".dimacs", ".col", ".clq", ".gr"], load: () => import("./readers/dimacs.ts") },
  { name: "metis", extensions: [".metis"], load: () => import("./readers/metis.ts") },
  { name: "hcp", extensions: [".hcp", ".tsp"], load: () => import("./readers/tsplib.ts") },
  { name: "mtx", extensions: [".mtx", ".mm"], load: () => import("./readers/matrix-market.ts") },
  { name: "hif", extensions: [".hif"], load: () => import("./readers/hif.ts") },
  { name: "hmetis", extensions: [".hgr", ".hmetis"], load: () => import("./readers/hmetis.ts") },
  { name: "hyperedges", extensions: [".hyper", ".hyperedges"], load: () => import("./readers/hyperedge-list.ts") },
  { name: "route-graph", extensions: [], load: () => import("./readers/route-graph.ts") },
  { name: "geojson", extensions: [".geojson"], load: () => import("./readers/geojson.ts") },
  { name: "kml", extensions: [".kml"], load: () => import("./readers/kml.ts") },
  { name: "zip", extensions: [".zip", ".kmz"], load: () => import("./readers/archive.ts") },
  { name: "shapefile", extensions: [".shp"], load: () => import("./readers/shapefile.ts") },
  { name: "wkt", extensions: [".wkt"], load: () => import("./readers/wkt.ts") },
  { name: "isoxml", extensions: [], load: () => import("./readers/isoxml.ts") },
  { name: "poly", extensions: [".poly"], load: () => import("./readers/poly.ts") },
  { name: "qgc-plan", extensions: [".plan"], load: () => import("./readers/qgc-plan.ts") },
];

export const FORMATS: readonly Format[] = CATALOGUE.map(({ name, extensions }) => ({ name, extensions }));
