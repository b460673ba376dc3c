import assert from "node:assert/strict";
import { test } from "node:test";
import Graphology from "graphology";
import * as library from "../src/index.ts";

const { InputError, listGraph, plan, readGraph } = library;
const FUNCTIONS = { ...library };

const SQUARE = {
  edges: ["ab", "bc", "cd", "da"].map((edge) => [...edge]),
  coordinates: { a: [0, 0], b: [1, 0], c: [1, 1], d: [0, 1] },
};
const JUNK = [undefined, null, 7, "graph", [], () => {}, { kind: "network", graph: {} }];

/** Runs a function to its end, whether it returns a value, a promise or pieces. */
async function finish(name, ...args) {
  const result = await FUNCTIONS[name](...args);
  return result?.[Symbol.iterator] && !Array.isArray(result) ? [...result] : result;
}

const map = (await readGraph("type octile\nheight 2\nwidth 2\nmap\n..\n..\n")).content;
const [onSquare, onMap] = await Promise.all(
  [SQUARE, map].map((graph) => plan(graph, { agents: 2, iterations: 100, threads: 1 })),
);
const budget = { agents: 2, iterations: 100, threads: 1 };

/** What each function takes after its graph. A last plain object is its options. */
const AFTER_GRAPH = {
  plan: [budget],
  lowerBound: [budget],
  proveBound: [budget],
  verify: [onSquare, {}],
  waypoints: [onSquare, {}],
  writeCsv: [onSquare, {}],
  writeReplay: [onSquare, {}],
  writeFigure: [onSquare, {}],
  timetable: [onSquare, {}],
  createDispatcher: [onSquare, {}],
  reviewPlan: [onSquare, {}],
  listGraph: [],
  setPacking: [],
  packingTree: [],
  lineGraphWithJumps: [],
};

test("the library exports these names and no others, in a browser all but those that read files", async () => {
  const everywhere = `FORMATS InputError createDispatcher createMissions keepHyperedgesOfSize lineGraphWithJumps
    listGraph lowerBound networkOfPlan packingTree plan prepareMission proveBound readArea readField readGraph
    reviewPlan setPacking sharingNetwork timetable treeFormula verify waypoints writeCertificate writeCsv writeFigure
    writeGeoJson writeKml writeMapf writeNav2 writeReplay`.split(/\s+/);
  const underNode = "readFieldFile readGraphFile run verifyCertificate".split(" ");
  assert.deepEqual(Object.keys(await import("../src/browser.ts")), everywhere);
  assert.deepEqual(Object.keys(library), [...everywhere, ...underNode].sort());
});

test("a function that takes a graph gives the same for every form of it", async () => {
  const graphology = new Graphology();
  for (const [key, [x, y]] of Object.entries(SQUARE.coordinates)) graphology.addNode(key, { x, y });
  for (const edge of SQUARE.edges) graphology.addEdge(...edge);
  const { content } = await readGraph(JSON.stringify(graphology.export()));
  for (const [name, rest] of Object.entries(AFTER_GRAPH)) {
    const expected = JSON.stringify(await finish(name, SQUARE, ...rest));
    for (const form of [graphology, graphology.export(), content, listGraph(content)]) {
      assert.equal(JSON.stringify(await finish(name, form, ...rest)), expected, name);
    }
  }
});

test("a hypergraph's views take plain data too", () => {
  const mixed = {
    hyperedges: [
      ["a", "b", "c"],
      ["c", "d"],
    ],
  };
  assert.deepEqual(listGraph(library.keepHyperedgesOfSize(mixed, 2)), {
    vertices: ["c", "d"],
    hyperedges: [["c", "d"]],
  });
  assert.equal(listGraph(library.sharingNetwork(mixed)).edges.length, 4);
  assert.throws(() => library.keepHyperedgesOfSize(mixed, "2"), { constructor: InputError, message: /whole number/ });
});

test("a map lists its cells, edges and coordinates", () => {
  assert.deepEqual(listGraph(map), {
    vertices: ["0,0", "1,0", "0,1", "1,1"],
    edges: [
      ["0,0", "1,0"],
      ["0,0", "0,1"],
      ["1,0", "1,1"],
      ["0,1", "1,1"],
    ],
    coordinates: [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
    ],
  });
});

test("any function refuses a first argument of the wrong kind with an InputError", async () => {
  const faults = [];
  for (const [name, value] of Object.entries(library)) {
    if (typeof value !== "function" || value === InputError) continue;
    for (const junk of JUNK.filter((each) => !(name.startsWith("read") && each === "graph"))) {
      const error = await finish(name, junk, ...(AFTER_GRAPH[name] ?? [])).catch((thrown) => thrown);
      if (!(error instanceof InputError)) faults.push(`${name}(${JSON.stringify(junk)})`);
    }
  }
  assert.deepEqual(faults, []);
});

test("any function refuses an unknown option, or something else in place of a plan, with an InputError", async () => {
  const calls = [
    ...Object.entries(AFTER_GRAPH).flatMap(([name, rest]) => (rest.length > 0 ? [[name, SQUARE, ...rest]] : [])),
    ["writeNav2", map, onMap, 0, {}],
    ["prepareMission", { content: map }, { agents: 2 }],
    ["readGraph", "a b", {}],
  ];
  const faults = [];
  for (const [name, ...args] of calls) {
    const wrong = [args.with(-1, { ...args.at(-1), sped: 1 }), args.with(-1, 7)];
    if (args[1].positions) wrong.push(...JUNK.map((junk) => args.with(1, junk)));
    for (const each of wrong) {
      const error = await finish(name, ...each).catch((thrown) => thrown);
      if (!(error instanceof InputError) || error.message.includes("--")) faults.push(`${name}: ${error?.message}`);
    }
  }
  assert.deepEqual(faults, []);
});
