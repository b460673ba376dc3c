import assert from "node:assert/strict";
import { test } from "node:test";
import { isGraphLines, readGraphLine } from "../../src/formats/graph-lines.ts";
import { keepHyperedgesOfSize, sharingNetwork } from "../../src/network/hypergraph-views.ts";
import { assertRefused, idsOf, linksOf, read } from "./reading.ts";

test("a MovingAI map has swamp free and water blocked, and names cells by column and row", async () => {
  const text = "type octile\r\nheight 2\r\nwidth 4\r\nmap\r\n.SW.\r\nTG@O\r\n";
  const { format, ids, links } = await read("stdin", text);
  assert.deepEqual([format, ids, links], ["movingai", ["0,0", "1,0", "3,0", "1,1"], ["0,0~1,0", "1,0~1,1"]]);
  await assertRefused("m.map", text.replace("height 2", "height 3"), /m\.map:6: expected row 3 of 3/);
  await assertRefused("m.map", text.replace("height 2", "height 1"), /m\.map:6: expected the end/);
  await assertRefused("m.map", text.replace("TG@O", "TG@"), /m\.map:6: expected a row of 4 cells.*found 3/);
  await assertRefused("m.map", text.replace("TG@O", "TG?O"), /m\.map:6: .*column 3, but found "\?"/);
  await assertRefused("m.map", text.replace("octile", "octile-corner"), /octile-corner/);
});

test("a bare grid reads the same however it is drawn", async () => {
  const forms = [
    ["m.txt", "#..\n..#\n"],
    ["m.map", "@..\n..T"],
    ["m.txt", "Ground floor\n\n# . .\n. . #\n"],
    ["m.txt", "#\n  #\n"],
    ["m.csv", "1,0,0\n0,0,1\n", { format: "grid" }],
    ["m.txt", "100\n001\n", { format: "GRID" }],
  ];
  for (const [name, text, options] of forms) {
    assert.deepEqual((await read(name, text, options)).ids, ["1,0", "2,0", "0,1", "1,1"], text);
  }
  await assertRefused("m.txt", "#..\n..\n", /m\.txt:2: expected a row of 3 cells/);
});

test("a matrix reads the same with or without names", async () => {
  for (const text of [
    "0 1 0\n1 0 1\n0 1 0\n",
    "010\n101\n010",
    "\nGraph 1, order 3.\n010\n101\n010\n",
    "0,1,2\n0,1,0\n1,0,1\n0,1,0\n",
    "3\n0,2.5,0\n2.5,0,1e0\n0,1,0\n",
    ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n",
  ]) {
    const { format, links } = await read("m.txt", text);
    assert.deepEqual([format, links], ["matrix", ["0~1", "1~2"]], text);
  }
  const named = [
    ";a;b;c\na;;1;\nb;1;;1\nc;;1;\n",
    '"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0\n',
    "a,b,c\n0,1,0\n1,0,1\n0,1,0\n",
    "a,0,1,0\nb,1,0,1\nc,0,1,0\n",
    ",a,b,c\nC,0,1,0\nA,0,1,0\nB,1,0,1\n",
  ];
  for (const text of named) assert.deepEqual((await read("m.csv", text)).links, ["a~b", "b~c"], text);
  assert.equal((await read("m.mat", "0 1\n1 0\n\n0 1 1\n1 0 1\n1 1 0\n")).graphs, 2);
  await assertRefused("m.txt", "0 1 0 1\n1 0 1 0\n0 1 0 1\n", /expected row 4 of 4/);
  await assertRefused("m.mat", "0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0", /m\.mat:4: expected a row of 4/);
});

test("a matrix with an extra row or column is refused, and never taken for edges", async () => {
  const square = ["0,2,0,0", "2,0,3,0", "0,3,0,4", "0,0,4,0"];
  const table = (above, row, ...below) => [above, ...square.map(row), ...below].filter(Boolean).join("\n");
  const [names, sums] = ["abcd", [2, 5, 7, 4]];
  const refused = [
    table("a,b,c,d,name", (row, i) => `${row},${names[i]}`),
    table("", (row, i) => `${row},${names[i]}`),
    table(",a,b,c,d", (row, i) => `${names[i]},${row}`, `Total,${sums}`),
    table(",a,b,c,d,Sum", (row, i) => `${names[i]},${row},${sums[i]}`),
    table("from,a,b,c,d,All", (row, i) => `${names[i]},${row},${sums[i]}`, `All,${sums},18`),
    table("a,b,c,d,total", (row, i) => `${row},${sums[i]}`),
    "1,2,0,0,a\n2,1,3,0,b\n0,3,1,4,c\n0,0,4,1,d\n",
    table("", (row) => row, `${sums}`),
    table("", (row, i) => `${row},${sums[i]}`),
    table("", (row, i) => `${row},${sums[i]}`, `${sums},18`),
    table("", (row, i) => `${row},${sums[i]}`, `${sums},`),
    table("", (row, i) => `${i + 1},${row}`),
    table(",a,b,c,d,note", (row, i) => `${names[i]},${row},fine`),
    table("no,name,a,b,c,d", (row, i) => `${i + 1},${names[i]},${row}`),
    table("a,b,c,d", (row) => row, "0.5,1.25,1.75,1"),
  ];
  for (const text of refused) await assertRefused("m.csv", text, /matrix/);
  await assertRefused("m.csv", refused[0], /matrix/, { format: "matrix" });
});

test("a truly ambiguous file asks for the format", async () => {
  await assertRefused("m.txt", "1 1 1\n1 0 1\n1 1 1\n", /grid or matrix as `format`/);
  await assertRefused("m.txt", "0 1 1\n0 0 1\n0 0 0\n", /grid or matrix as `format`/);
  await assertRefused("m.txt", "0 1 2 3\n1 2\n2 3 4\n", /adjlist, metis, hyperedges/);
  await assertRefused("m.txt", "1 2\n", /no format "xml".*graphml/, { format: "xml" });
});

test("adjacency lists keep their isolated vertices", async () => {
  const forms = [
    ["g.adjlist", "1 2 3\n2 3\n3\n4\n"],
    ["g.txt", "#nx.py\n# GMT Fri Jan  1 00:00:00 2021\n# \n1 2 3\n2 3\n3\n4\n"],
    ["g.txt", "1: 2 3\n2: 1 3\n3: 1 2\n4:\n\n1: 2\n2: 1\n"],
    ["g.txt", "1: [2, 3]\n2: [3]\n4: []\n"],
    ["g.txt", "\nGraph 1, order 4.\n  1 : 2\n   3;\n  2 : 1 3;\n  3 : 1 2;\n  4 : ;\n"],
  ];
  for (const [name, text] of forms) {
    const { format, ids, links } = await read(name, text);
    assert.deepEqual([format, ids, links], ["adjlist", ["1", "2", "3", "4"], ["1~2", "1~3", "2~3"]], text);
  }
  await assertRefused("g.txt", "Graph 1, order 3.\n0 : 1;\n1 : 0;\n", /expected 3 rows/);
});

test("DIMACS and PACE files count vertices from 1", async () => {
  for (const text of [
    "c hi\np edge 4 2\nn 1 5\ne 1 2\ne 3 2\n",
    "p sp 4 2\na 1 2 7\na 2 3 7\n",
    "p tw 4 2\n1 2\n2 3",
  ]) {
    const { format, ids, links } = await read("stdin", text);
    assert.deepEqual([format, ids, links], ["dimacs", [1, 2, 3, 4], ["1~2", "2~3"]]);
  }
  assert.match((await read("g.col", "p edge 2 2\ne 1 2\n")).warnings[0], /twice, or the file is cut off/);
  await assertRefused("g.col", "p edge 3 2\ne 1 2\n", /expected 2 edges.*cut off/);
  await assertRefused("g.col", "p edge 4 3\ne 1 2\ne 2 3\n", /expected 3 edges.*cut off/);
  await assertRefused("g.col", "p edge 2 1\ne 1 3\n", /g\.col:2: expected a vertex from 1 to 2, but found "3"/);
});

test("TSPLIB reads both kinds of edge section, and stops at its end", async () => {
  const head = "NAME: g\nTYPE : HCP\nDIMENSION:3\nEDGE_DATA_FORMAT : ";
  const pairs = `${head}EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n1 3\n-1\nFIXED_EDGES :\n2 3\n-1\nEOF\n`;
  for (const text of [pairs, `${head}ADJ_LIST\nEDGE_DATA_SECTION\n1 2\n3 -1\n-1\n`]) {
    assert.deepEqual((await read("stdin", text)).links, ["1~2", "1~3"]);
  }
  await assertRefused("g.hcp", pairs.slice(0, pairs.indexOf("-1")), /expected -1/);
  await assertRefused(
    "g.hcp",
    "TYPE : TSP\nDIMENSION : 1\nNODE_COORD_SECTION\n1 0 0\nEOF\n",
    /type TSP, which lists no edges/,
  );
});

test("Matrix Market reads entries and arrays", async () => {
  const banner = "%%MatrixMarket matrix";
  const forms = [
    `${banner} coordinate real general\n% note\n3 3 3\n1 2 -1.5\n3 2 0\n3 3 1\n`,
    "%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
    "3 3 2\n2 1\n3 2\n",
    `${banner} array real symmetric\n3 3\n0\n1\n0\n0\n2\n0\n`,
    `${banner} array real skew-symmetric\n3 3\n1\n0\n2\n`,
    `${banner} array complex general\n3 3\n0 0\n0 1\n0 0\n0 0\n0 0\n1 0\n0 0\n0 0\n0 0\n`,
  ];
  for (const text of forms) assert.deepEqual((await read("g.mtx", text)).links, ["1~2", "2~3"], text);
  await assertRefused("g.mtx", `${banner} coordinate pattern general\n2 3 1\n1 2\n`, /g\.mtx:2: expected a square/);
  await assertRefused("g.mtx", "3 3 1\n2 1\n3 2\n", /g\.mtx:3: expected the end/);
});

test("Pajek keeps labels and places", async () => {
  const { links, network } = await read(
    "g.net",
    '*Vertices 3\n1 "a b" 0 1\n2 c 2 3\n3 d 4 5\n*Arcs\n1 2 9\n*Edgeslist\n3 1 2\n',
  );
  assert.deepEqual(links, ["1~2", "1~3", "2~3"]);
  assert.deepEqual(
    [network.labels, [...network.coordinates]],
    [
      ["a b", "c", "d"],
      [0, 1, 2, 3, 4, 5],
    ],
  );
});

test("hMETIS weights are not taken for vertices", async () => {
  const text = "% note\n2 4 11\n9 1 2 3\n% note\n9 3 4\n5\n5\n5\n5\n";
  assert.deepEqual((await read("h.hgr", text)).links, ["1~2~3", "3~4"]);
  assert.deepEqual((await read("h.hgr", "c PACE\np hs 4 2\n1 2 3\n3 4\n")).links, ["1~2~3", "3~4"]);
  await assertRefused("h.hgr", text.slice(0, -2), /weight of vertex 4/);
});

test("a hyperedge list takes any delimiter, and merges repeats", async () => {
  for (const text of [
    "1 2 3\n3 2 1\n3 4\n5\n",
    "1,2,3\n3,2,1\n3,4,\n5,,\n",
    "Teams\n1;2;3\n3;2;1\n3;4\n5",
    "{1, 2, 3}\n{3, 2, 1}\n{3, 4}\n{5}\n",
  ]) {
    const { links, said } = await read("h.hyper", text);
    assert.deepEqual(links, ["1~2~3", "3~4", "5"], text);
    assert.match(said, /Merged 1 repeated hyperedge/);
  }
});

test("a text file is taken for hyperedges when its name says so", async () => {
  assert.deepEqual((await read("hyperedges-bills.txt", "1,2,3\n3,4,5\n")).links, ["1~2~3", "3~4~5"]);
});

test("a hypergraph can be cut to one size, or turned into a graph", async () => {
  const { network } = await read("h.hyper", "x a\na b c\nb c d\n");
  const kept = keepHyperedgesOfSize(network, 3);
  assert.deepEqual(
    [idsOf(kept), linksOf(kept)],
    [
      ["a", "b", "c", "d"],
      ["a~b~c", "b~c~d"],
    ],
  );
  assert.deepEqual(linksOf(sharingNetwork(network)), ["a~b", "a~c", "a~x", "b~c", "b~d", "c~d"]);
  assert.throws(() => keepHyperedgesOfSize(network, 4), /1 of size 2, 2 of size 3/);
  assert.throws(() => sharingNetwork(sharingNetwork(network)), /ordinary graph/);
});

test("nauty's lines decode to the graphs of its manual", async () => {
  assert.deepEqual(linksOf(readGraphLine("DQc")), ["0~2", "0~4", "1~3", "3~4"]);
  assert.deepEqual(linksOf(readGraphLine(">>sparse6<<:Fa@x^\r")), ["0~1", "0~2", "1~2", "5~6"]);
  assert.deepEqual(linksOf(readGraphLine("&DI?AO?")), ["0~2", "0~4", "1~3", "3~4"]);
  assert.deepEqual([linksOf(readGraphLine(":An")), idsOf(readGraphLine(":@"))], [["0~1"], [0]]);
  assert.throws(() => readGraphLine(";Fa"), /incremental/);
  assert.equal((await read("stdin", "DQc\nD?{\n\nD@s\n")).graphs, 3);
  await assertRefused("g.g6", "DQc\nD?", /g\.g6:2: expected 2 characters/);
});

test("a stream of graph lines is told by its name or its start", () => {
  const is = (text, name) => isGraphLines(Buffer.from(text), name);
  assert.ok(is("DQc\nD?{\n") && is(":Fa@x^\n") && is(">>graph6<<D") && is("!", "g.G6") && is(`{${"?".repeat(295)}\n`));
  assert.ok(!is("1 2\n") && !is("graph\n[\n") && !is("Dog\na b\n") && !is("\x1f\x8b", "g.g6") && !is("{}\n"));
});

test("files of other kinds are refused by name", async () => {
  await assertRefused("g.xlsx", "PK\x03\x04....", /save the sheet as CSV/);
  await assertRefused("s.txt", "version 1\n0\tm.map\t4\t4\t0\t0\t1\t1\t1.4\n", /scenario/);
  await assertRefused("g.tgf", "1 a\n2 b\n#\n1 2\n", /TGF/);
  await assertRefused("g.bin", new Uint8Array([1, 0, 0, 7, 200]), /binary/);
  await assertRefused("g.csv", " \n", /empty/);
});
