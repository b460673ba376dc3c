// Forms that a format's own tools write or read.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { Random } from "../../src/base/random.ts";
import { assertRefused, read } from "./reading.ts";

const PATH = ["1~2", "2~3"];
const HCP = "NAME : t\nTYPE : HCP\nDIMENSION : 3\n";
const LISTS = `${HCP}EDGE_DATA_FORMAT : ADJ_LIST\nEDGE_DATA_SECTION\n`;

const FORMS = [
  ["METIS", "g.txt", "3 2\n2\n1 3\n2\n", PATH],
  ["METIS with weights and comments", "g.graph", "% c\n3 2 011\n9 2 5\n% c\n9 1 5 3 6\n9 2 6\n", PATH],
  ["METIS with an isolated vertex", "g.graph", "3 1\n3\n\n1\n", ["1~3"]],
  ["METIS of a cycle", "g.txt", "4 4\n2 4\n1 3\n2 4\n1 3\n", ["1~2", "1~4", "2~3", "3~4"]],
  ["edges that are nearly METIS", "g.txt", "4 3\n2 3\n1 3\n1 2\n", ["1~2", "1~3", "2~3", "3~4"]],
  ["edges named .graph", "g.graph", "3 2\n1 2 3\n2 3 1\n", PATH],
  ["a multiline list", "g.txt", "1 1\n2 {'weight': 3, 'c': 'a b'}\n2 1\n3 {}\n3 0\n", PATH],
  ["a multiline list of tuples", "g.adjlist", "(0, 0) 1\n(0, 1) {}\n(0, 1) 0\n", ["(0, 0)~(0, 1)"]],
  ["a multiline list with commas", "g.csv", "1,0\n2,2\n1,{}\n3,{}\n3,0\n", PATH],
  ["Pajek's matrix", "g.net", "*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 1 0\n", PATH],
  ["Pajek's two-mode matrix", "g.net", "*Vertices 3 1\n*Matrix\n1 1\n", ["1~2", "1~3"]],
  ["Pajek with a title", "g.txt", "Floor two\n*Vertices 3\n*Edges\n1 2\n2 3\n", PATH],
  ["Pajek's relations", "g.net", '*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs\n2: 2 3\n', PATH],
  ["Pajek's signed lists", "g.net", "*Vertices 3\n*Arcslist\n2 1 -3\n", PATH],
  [
    "Pajek's partitions first",
    "g.paj",
    "*Partition p\n*Vertices 2\n1\n1\n*Network n\n*Vertices 3\n*Edges\n1 2\n2 3\n",
    PATH,
  ],
  ["Pajek's edges by label", "g.net", "*vertices 3\n1 a\n2 b\n3 c\n*edges\na b\nb c\n", PATH],
  ["Pajek from 0", "g.net", "*vertices 3\n0 a\n1 b\n2 c\n*edges\n1 2\n0 1\n", ["0~1", "1~2"]],
  [
    "GML's comments and spellings",
    "g.gml",
    "graph [ node [ id 01 ] node [ id 2#c\n] edge [ source 1 target 2 ] ]",
    ["01~2"],
  ],
  ["TSPLIB's rows with no -1", "g.hcp", `${LISTS}1 2\n2 1 3\n3 2\n-1\nEOF\n`, PATH],
  ["TSPLIB's wrapped list", "g.hcp", `${LISTS}2 1\n3 -1\n-1\nEOF\n`, PATH],
  ["TSPLIB's weights", "g.tsp", `${HCP.replace("HCP", "TSP")}EDGE_DATA_SECTION\n1 2 70\n2 3 80\n-1\n`, PATH],
  [
    "TSPLIB's fixed edges first",
    "g.hcp",
    `${HCP}FIXED_EDGES_SECTION\n1 2\n-1\nEDGE_DATA_SECTION :\n1 2\n2 3\n-1 -1\n`,
    PATH,
  ],
  ["a matrix with inf", "g.csv", "0,3,inf\n3,0,3\nInf,3,0\n", ["0~1", "1~2"]],
  ["a matrix with dashes and NA", "g.csv", ",1,2,3\n1,-,3,NA\n2,3,-,3\n3,NA,3,-\n", PATH],
  ["a matrix with -1", "g.txt", "0 3 -1\n3 0 3\n-1 3 0\n", ["0~1", "1~2"]],
  ["a matrix with 999 on its diagonal too", "g.txt", "999 3 999\n3 999 3\n999 3 999\n", ["0~1", "1~2"]],
  ["a matrix with the largest integer", "g.txt", "0 3 2147483647\n3 0 3\n2147483647 3 0\n", ["0~1", "1~2"]],
  ["a matrix whose 1000 is a weight", "g.txt", "0 800 1000\n800 0 900\n1000 900 0\n", ["0~1", "0~2", "1~2"]],
  [
    "a dense Matrix Market file with inf",
    "g.mtx",
    "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\ninf\n0\n2\n0\n",
    PATH,
  ],
  ["# in names", "g.csv", "Apt # B,Hall\nHall,Apt # C\n", ["Apt # B~Hall", "Apt # C~Hall"]],
  ["a comment after a name", "g.csv", "Ann,Bob # met in May\nBob,Cy\n", ["Ann~Bob", "Bob~Cy"]],
];

for (const [form, name, text, links] of FORMS) {
  test(`${form} reads right`, async () => assert.deepEqual((await read(name, text)).links, links));
}

test("a broken file of those forms is refused at its fault", async () => {
  await assertRefused("g.graph", "6 9\n4 5 6\n4 5 6\n4 5 6\n1 2 3\n", /expected 9 edges/);
  await assertRefused("g.csv", "0,3,3,3\n3,0,?,0\n3,0,0,0\n3,0,0,0\n", /g\.csv:2: expected a number in this matrix/);
  await assertRefused("g.net", "*Vertices 2\n1 a\n", /\*Edges.*cut off/);
  await assertRefused("g.metis", "3 1\n2\n3\n", /listed at only one/);
  await assertRefused("g.adjlist", "a 2\nb {}\n", /neighbour 2 of 2/);
  await assertRefused("g.net", "*Vertices 2\n*Matrix\n0 1\n1", /matrix of 4 entries/);
  await assertRefused("g.hcp", `${LISTS}1 2\n2 1 3 -1\n3 2 -1\n-1\n`, /g\.hcp:7: expected -1/);
});

test("a doubtful number in a matrix, and a line of counts, come with a warning", async () => {
  assert.match((await read("g.txt", "0 3 9999\n3 0 3\n9999 3 0\n")).warnings[0], /2 entries of 9999 as no edge/);
  assert.match((await read("g.mat", "0 3 9999\n3 0 0\n9999 0 0\n")).warnings[0], /2 entries of 9999 as edges/);
  assert.match((await read("g.txt", "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0\n", { format: "matrix" })).said, /every pair/);
  assert.match((await read("g.txt", "3 4\n1 2\n2 3\n3 1\n1 3\n")).warnings[0], /line 1 as the counts/);
});

test("a second graph is counted", async () => {
  const files = [
    ["g.paj", "*Network n\n*Vertices 3\n*Edges\n1 2\n2 3\n*Vector v\n*Vertices 3\n1\n1\n1\n".repeat(2)],
    ["g.hcp", `${HCP}EDGE_DATA_SECTION\n1 2\n2 3\n-1\nEOF\n`.repeat(2)],
    [
      "g.gexf",
      '<gexf><graph><edge source="1" target="2"/><edge source="2" target="3"/></graph><graph><node id="9"/></graph></gexf>',
    ],
  ];
  for (const [name, text] of files) {
    const { graphs, ids, links } = await read(name, text);
    assert.deepEqual([graphs, ids.length, links], [2, 3, PATH], name);
  }
});

const graphMl = (nodes, about = "") =>
  `<graphml><graph>${about}${nodes
    .map(
      (data, id) =>
        `<node id="${id}">${Object.entries(data).map(([key, value]) => `<data key="${key}">${value}</data>`)}</node>`,
    )
    .join("")}</graph></graphml>`;

test("coordinates are found under the names that tools give them", async () => {
  const files = [
    ...[{ coords: "1,2.5" }, { pos: "[1.  2.5]" }, { pos: "(np.float64(1.0), np.float64(2.5))" }].map((data) =>
      graphMl([data]),
    ),
    ...[{ geometry: "POINT (1 2.5)" }, { pos_x: 1, pos_y: "2,5" }, { X_coord: 1, Y_coord: 2.5 }].map((data) =>
      graphMl([data]),
    ),
    "graph [ node [ id 0 pos 1 pos 2.5 ] ]",
    "graph [ node [ id 0 pos [ x 1 y 2.5 ] ] ]",
    '{"nodes": [{"id": 0, "data": {"location": {"x": 1, "y": 2.5}}}], "links": []}',
    "DIMENSION : 1\nEDGE_DATA_SECTION\n-1\nDISPLAY_DATA_SECTION\n1 1 2.5\nEOF\n",
    '<gexf><graph><attributes class="node"><attribute id="0" title="x"/><attribute id="1" title="y"/></attributes>' +
      '<node id="a"><attvalue for="0" value="1"/><attvalue for="1" value="2.5"/></node></graph></gexf>',
  ];
  for (const text of files) assert.deepEqual([...((await read("g", text)).network.coordinates ?? [])], [1, 2.5], text);
  assert.match((await read("g", graphMl([{ pos: "north" }]))).said, /no coordinates in the attribute "pos"/);
});

test("degrees become metres, and are kept", async () => {
  const lengthOf = ({ coordinates: [x0, y0, x1, y1] }) => Math.hypot(x1 - x0, y1 - y0);
  const street = [
    { x: 10, y: 60 },
    { x: 10.002, y: 60 },
  ];
  const named = await read("g", graphMl(street, '<data key="crs">epsg:4326</data>'));
  assert.deepEqual([lengthOf(named.network).toFixed(1), [...named.network.degrees]], ["111.6", [10, 60, 10.002, 60]]);
  const wrapped = await read(
    "g",
    graphMl([
      { lon: 179.999, lat: 60 },
      { lon: -179.999, lat: 60 },
    ]),
  );
  assert.equal(lengthOf(wrapped.network).toFixed(1), "111.6");
  const unnamed = await read("g", graphMl(street));
  assert.deepEqual([[...unnamed.network.coordinates], unnamed.network.unit], [[10, 60, 10.002, 60], undefined]);
  assert.match(unnamed.warnings[0], /look like degrees/);
});

test("XML is decoded as it declares, unless it was saved again as UTF-8", async () => {
  const text = (encoding, id) => `<?xml version="1.0" encoding="${encoding}"?><graphml><node id="${id}"/></graphml>`;
  assert.deepEqual((await read("g", Buffer.from(text("ISO-8859-2", "\xa3\xf3d\xbc"), "latin1"))).ids, ["Łódź"]);
  assert.deepEqual((await read("g", Buffer.from(text("Shift_JIS", "\x93\x8c\x8b\x9e"), "latin1"))).ids, ["東京"]);
  assert.deepEqual((await read("g", text("ISO-8859-2", "Łódź"))).ids, ["Łódź"]);
  await assertRefused("g", Buffer.from(text("x-runes", "\xa3"), "latin1"), /encoding x-runes/);
});

test("a gzip may have several members and padding, but no wrong sum", async () => {
  const [first, second] = [gzipSync("1 2\n"), gzipSync("2 3\n")];
  assert.deepEqual((await read("g.gz", Buffer.concat([first, second, Buffer.alloc(40_000)]))).links, PATH);
  // Members that end at, before and after the seam between two slices.
  for (let length = 16_355; length < 16_365; length++) {
    const stored = gzipSync("1 2\n#".padEnd(length).concat("\n"), { level: 0 });
    assert.deepEqual((await read("g.gz", Buffer.concat([stored, second]))).links, PATH);
  }
  const damaged = gzipSync("1 2\n", { level: 0 });
  damaged[damaged.indexOf("1 2")]++;
  await assertRefused("g.gz", damaged, /damaged/);
});

test("quoted fields are split as csv-parse splits them", async () => {
  const random = new Random(4);
  const word = () =>
    `v${Array.from({ length: random.below(5) }, () => " #,;\"\n('é"[random.below(9)]).join("")}${random.below(9)}`;
  for (let round = 0; round < 200; round++) {
    const delimiter = ",;\t"[round % 3];
    const rows = Array.from({ length: 4 }, () => [word(), word()].map((id) => `"${id.replaceAll('"', '""')}"`));
    const text = [["source", "target"], ...rows].map((row) => `${row.join(delimiter)}\n`).join("");
    assert.deepEqual((await read("g.csv", text)).ids, [...new Set(parse(text, { delimiter, from: 2 }).flat())], text);
  }
});
