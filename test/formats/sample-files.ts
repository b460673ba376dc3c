// A writer for each format. It takes n and edges on 0..n-1; `first` is the id that it gives vertex 0.
const range = (n) => Array.from({ length: n }, (_, v) => v);
const each = (items, write) => items.map(write).join("");
const neighbours = (edges, u) => edges.filter(([from]) => from === u).map(([, v]) => v);
const joined = (edges, u, v) => Number(edges.some(([a, b]) => (a === u && b === v) || (a === v && b === u)));
const pairs = (edges, before = "") => each(edges, ([u, v]) => `${before}${u + 1} ${v + 1}\n`);
const links = (edges) => edges.map(([source, target]) => ({ source, target }));
const xml = (n, edges) =>
  each(range(n), (v) => `<node id="${v}"/>\n`) + each(edges, ([u, v]) => `<edge source="${u}" target="${v}"/>\n`);

function sixBits(n, bits, padding) {
  const size = n < 63 ? n.toString(2).padStart(6, "0") : `111111${n.toString(2).padStart(18, "0")}`;
  return each((size + bits).match(/.{1,6}/g), (group) =>
    String.fromCharCode(63 + Number.parseInt(group.padEnd(6, padding), 2)),
  );
}

function sparse6(n, edges) {
  const binary = (x) => x.toString(2).padStart((n - 1).toString(2).length, "0");
  const sorted = edges.map((edge) => edge.toSorted((a, b) => b - a)).sort(([a], [b]) => a - b);
  // Jumping to the last vertex before the padding keeps the padding from reading as an edge.
  const bits = each(sorted, ([v, u], i) => `${v > (sorted[i - 1]?.[0] ?? 0) ? `0${binary(v)}` : ""}0${binary(u)}`);
  return `:${sixBits(n, `${bits}0${binary(n - 1)}`, "1")}\n`;
}

/** `showsCuts` marks the formats in which a missing end can always be told, short of the last number's digits. */
export const WRITERS = [
  { format: "edgelist", name: "g.txt", first: 1, write: (_, edges) => pairs(edges) },
  { format: "csv", name: "g.csv", write: (_, edges) => `Source,Target\n${each(edges, (edge) => `${edge}\n`)}` },
  {
    format: "adjlist",
    name: "g.adjlist",
    write: (n, edges) => each(range(n), (u) => `${[u, ...neighbours(edges, u)].join(" ")}\n`),
  },
  {
    format: "adjlist",
    name: "g.lst",
    write: (n, edges) => each(range(n), (u) => `${u}: ${neighbours(edges, u).join(" ")}\n`),
  },
  {
    format: "matrix",
    name: "g.mat",
    write: (n, edges) =>
      each(
        range(n),
        (u) =>
          `${range(n)
            .map((v) => joined(edges, u, v))
            .join(" ")}\n`,
      ),
  },
  {
    format: "graphml",
    name: "g.graphml",
    showsCuts: true,
    write: (n, edges) => `<graphml><graph>${xml(n, edges)}</graph></graphml>`,
  },
  {
    format: "gexf",
    name: "g.gexf",
    showsCuts: true,
    write: (n, edges) => `<gexf><graph>${xml(n, edges)}</graph></gexf>`,
  },
  {
    format: "gml",
    name: "g.gml",
    showsCuts: true,
    write: (n, edges) =>
      `graph [\n${each(range(n), (v) => `node [ id ${v} label "v" ]\n`)}${each(edges, ([u, v]) => `edge [ source ${u} target ${v} ]\n`)}]`,
  },
  {
    format: "dot",
    name: "g.dot",
    showsCuts: true,
    write: (_, edges) => `graph {\n${each(edges, ([u, v]) => `"${u}" -- ${v} [a=<b>];\n`)}}`,
  },
  { format: "pajek", name: "g.net", first: 1, write: (n, edges) => `*Vertices ${n}\n*Edges\n${pairs(edges)}` },
  { format: "json", name: "g.json", showsCuts: true, write: (_, edges) => JSON.stringify({ edges }) },
  {
    format: "node-link",
    name: "g.json",
    showsCuts: true,
    write: (n, edges) => JSON.stringify({ nodes: range(n).map((id) => ({ id })), links: links(edges) }),
  },
  {
    format: "graphology",
    name: "g.json",
    showsCuts: true,
    write: (n, edges) => JSON.stringify({ nodes: range(n).map((key) => ({ key })), edges: links(edges) }),
  },
  {
    format: "hif",
    name: "g.json",
    showsCuts: true,
    write: (_, edges) =>
      JSON.stringify({ incidences: edges.flatMap((ends, edge) => ends.map((node) => ({ edge, node }))) }),
  },
  {
    format: "graph6",
    name: "g.g6",
    showsCuts: true,
    write: (n, edges) =>
      sixBits(
        n,
        each(range(n), (v) => each(range(v), (u) => joined(edges, u, v))),
        "0",
      ),
  },
  { format: "sparse6", name: "g.s6", write: sparse6 },
  {
    format: "dimacs",
    name: "g.col",
    first: 1,
    write: (n, edges) => `p edge ${n} ${edges.length}\n${pairs(edges, "e ")}`,
  },
  {
    format: "hcp",
    name: "g.hcp",
    first: 1,
    showsCuts: true,
    write: (n, edges) => `DIMENSION : ${n}\nEDGE_DATA_SECTION\n${pairs(edges)}-1`,
  },
  {
    format: "mtx",
    name: "g.mtx",
    first: 1,
    showsCuts: true,
    write: (n, edges) =>
      `%%MatrixMarket matrix coordinate real general\n${n} ${n} ${edges.length}\n${pairs(edges).replaceAll("\n", " 1\n").trim()}`,
  },
  { format: "hmetis", name: "g.hgr", first: 1, write: (n, edges) => `${edges.length} ${n}\n${pairs(edges)}` },
  { format: "hyperedges", name: "g.hyper", first: 1, write: (_, edges) => pairs(edges) },
];
