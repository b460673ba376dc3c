import assert from "node:assert/strict";
import { test } from "node:test";
import Graphology from "graphology";
import { toNetwork } from "../../src/network/graph-input.ts";
import { idsOf, linksOf } from "../formats/reading.ts";

test("a plain graph keeps its ids, their order and its isolated vertices", () => {
  const network = toNetwork({
    vertices: ["lone", "1"],
    edges: [
      [1, "1"],
      ["__proto__", 1],
      [1, 1],
    ],
  });
  assert.deepEqual(idsOf(network), ["lone", "1", 1, "__proto__"]);
  assert.deepEqual(linksOf(network), ["1~1", "1~__proto__"]);
  assert.equal(toNetwork(network), network);
  assert.deepEqual(
    linksOf(
      toNetwork({
        hyperedges: [
          [1, 2, 3],
          [3, 2, 1],
          [3, 4],
        ],
      }),
    ),
    ["1~2~3", "3~4"],
  );
});

test("coordinates come by id, in a Map or in a list", () => {
  const [a, b] = [
    [1, 2],
    [3, 4],
  ];
  const forms = [
    { coordinates: { 1: a, 0: b } },
    {
      coordinates: new Map([
        [0, b],
        [1, a],
      ]),
    },
    { coordinates: [a, b], vertices: [1, 0] },
    { coordinates: [b, a] },
  ];
  for (const form of forms) assert.deepEqual([...toNetwork({ edges: [[1, 0]], ...form }).coordinates], [1, 2, 3, 4]);
});

test("a graphology graph and its export are taken as they are", () => {
  const graph = new Graphology({ multi: true });
  graph.addNode("a", { x: 1, y: 2, label: "Ann" });
  graph.addNode(7, { x: 3, y: 4 });
  graph.addEdge("a", 7);
  graph.addEdge(7, "a");
  for (const network of [toNetwork(graph), toNetwork(graph.export())]) {
    assert.deepEqual([idsOf(network), linksOf(network)], [["a", "7"], ["7~a"]]);
    assert.deepEqual(
      [network.labels, [...network.coordinates]],
      [
        ["Ann", undefined],
        [1, 2, 3, 4],
      ],
    );
  }
});

test("a wrong graph is refused with the place of the fault", () => {
  const cases = [
    [null, /must be an object.*but is null/],
    [[[1, 2]], /must be an object/],
    ["g.csv", /but is "g.csv"/],
    [{}, /neither `edges` nor/],
    [{ edges: [], hyperedges: [] }, /both `edges` and/],
    [{ edges: [] }, /no vertex/],
    [{ edges: "ab" }, /edges must be an array/],
    [
      {
        edges: [
          [1, 2],
          [1, 2, 0.5],
        ],
      },
      /edges\[1\] must be a pair/,
    ],
    [{ edges: [[1, Number.NaN]] }, /edges\[0\]\[1\] must be a string or a finite number, but is NaN/],
    [{ hyperedges: [[1, null]] }, /hyperedges\[0\]\[1\]/],
    [{ vertices: [1, 1], edges: [] }, /vertices\[1\]/],
    [{ edges: [["a", "toString"]], coordinates: { a: [0, 0] } }, /coordinates of vertex "toString"/],
    [{ nodes: [{ id: 1 }] }, /nodes\[0\]\.key/],
    [{ nodes: [{ key: 1 }], edges: [{ source: 1, target: 2 }] }, /key of a node, but is "2"/],
  ];
  for (const [input, message] of cases) assert.throws(() => toNetwork(input), { name: "InputError", message });
});
