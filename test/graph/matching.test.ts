import assert from "node:assert/strict";
import { test } from "node:test";
import blossom from "edmonds-blossom-fixed";
import { Random } from "../../src/base/random.ts";
import { BreadthFirst } from "../../src/graph/breadth-first.ts";
import { findComponents, verticesOfComponent } from "../../src/graph/components.ts";
import { inducedSubgraph } from "../../src/graph/graph.ts";
import { matchByDistance } from "../../src/graph/matching/alternating-forest.ts";
import { gridNetwork } from "../../src/network/grid-network.ts";
import { cycleEdges, graphOf, pathEdges, randomEdges } from "../support/graphs.ts";

function distancesBetween(graph, terminals) {
  const search = new BreadthFirst(graph);
  return Array.from(terminals, (u) => {
    search.run(u);
    return Array.from(terminals, (v) => search.distance[v]);
  });
}

function costOf(mates, distances, spare) {
  assert.equal(mates.filter((mate) => mate < 0).length, spare);
  let cost = 0;
  mates.forEach((mate, i) => {
    if (mate < 0) return;
    assert.ok(mate !== i && mates[mate] === i);
    cost += distances[i][mate] / 2;
  });
  return cost;
}

function bruteForce(distances, spare, left = distances.map((_, i) => i)) {
  if (left.length === 0) return 0;
  const [first, ...rest] = left;
  const costs = rest.map((mate, i) => distances[first][mate] + bruteForce(distances, spare, rest.toSpliced(i, 1)));
  return Math.min(...costs, spare > 0 ? bruteForce(distances, spare - 1, rest) : Infinity);
}

function oracle(distances, spare) {
  const count = distances.length;
  const edges = distances.flatMap((row, i) => row.slice(0, i).map((distance, j) => [i, j, 10_000 - distance]));
  for (let dummy = count; dummy < count + spare; dummy++)
    for (let i = 0; i < count; i++) edges.push([i, dummy, 10_000]);
  const mates = blossom(edges, true).slice(0, count);
  return mates.reduce((sum, mate, i) => sum + (mate < i ? distances[i][mate] : 0), 0);
}

function randomMap(random, side) {
  const blocked = random.below(35);
  const free = Uint8Array.from({ length: side * side }, () => Number(random.below(100) >= blocked));
  const { graph } = gridNetwork(side, side, free.fill(1, 0, 2));
  const components = findComponents(graph);
  return inducedSubgraph(graph, verticesOfComponent(components, components.largest));
}

function randomGraph(random, side) {
  if (random.below(2)) return randomMap(random, side);
  const n = 2 + random.below(side * side);
  const chords = Array.from({ length: random.below(2 * side) }, () => [random.below(n), random.below(n)]);
  return graphOf(n, random.below(2) ? randomEdges(random, n, random.below(n)) : [...cycleEdges(n), ...chords]);
}

function holdAgainst(reference, { rounds, side, mostTerminals }) {
  const random = new Random(side);
  for (let round = 0; round < rounds; round++) {
    const graph = randomGraph(random, side);
    const vertices = Int32Array.from({ length: graph.vertexCount }, (_, v) => v);
    random.shuffle(vertices);
    const terminals = vertices.slice(0, 2 + 2 * random.below(Math.min(mostTerminals, graph.vertexCount) >> 1));
    const distances = distancesBetween(graph, terminals);
    const spare = 2 * random.below(2);
    assert.equal(costOf(matchByDistance(graph, terminals, spare), distances, spare), reference(distances, spare));
  }
}

test("the matching costs what brute force finds, with and without two spare terminals", () => {
  holdAgainst(bruteForce, { rounds: 1000, side: 6, mostTerminals: 8 });
});

test("the matching costs what an independent blossom algorithm finds", () => {
  holdAgainst(oracle, { rounds: 300, side: 18, mostTerminals: 70 });
});

test("a path of 200,000 terminals is matched neighbour to neighbour", () => {
  const n = 200_000;
  const terminals = Int32Array.from({ length: n }, (_, v) => v);
  new Random(1).shuffle(terminals);
  const mates = matchByDistance(graphOf(n, pathEdges(n)), terminals, 0);
  assert.ok(mates.every((mate, i) => terminals[mate] === (terminals[i] ^ 1)));
});

test("a matching that runs out of work is the cheapest of its size", () => {
  const random = new Random(3);
  const graph = randomMap(random, 30);
  const terminals = Int32Array.from({ length: graph.vertexCount }, (_, v) => v).filter(() => random.below(10) === 0);
  const distances = distancesBetween(graph, terminals);
  const mates = matchByDistance(graph, terminals, terminals.length % 2, 1500);
  const unmatched = mates.filter((mate) => mate < 0).length;
  assert.ok(unmatched > 2 && unmatched < terminals.length);
  assert.equal(costOf(mates, distances, unmatched), oracle(distances, unmatched));
});
