import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { hasEdge } from "../../src/graph/graph.ts";
import { plan, prepareMission, reviewPlan, verify, waypoints } from "../../src/index.ts";
import { networkOfPlan } from "../../src/planner/job.ts";
import { cellsOf } from "../../src/site/roadmap/cells.ts";
import { LATTICE, paintedOccupancy } from "./drawn-map.ts";
import { isInRing, pixelJudge, pointToSegment, ringClearance } from "./pixel-judge.ts";

const box = (left, bottom, right, top) => [
  [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ],
];
const centre = ({ coordinates }, v) => [coordinates[2 * v], coordinates[2 * v + 1]];
const isFreeIn = (map) => (column, row) => map.grey[row * map.width + column] === 254;
const QUICK = { iterations: 0, threads: 1 };

// Two rooms, from 0 to 5 m and from 5.1 to 10 m, with a door at the top; and a closed closet in the far corner.
const isWall = (x, y) => (x === 50 && y < 45) || (x === 80 && y <= 20) || (y === 20 && x >= 80);
const floor = paintedOccupancy(100, 60, (x, y) => (isWall(x, y) ? "#" : "."), 0.1);
const prepare = (settings) =>
  prepareMission(floor, { agents: 2, cell: 0.5, robotRadius: 0.2, ...LATTICE, ...settings });
const refuses = (settings, message) => assert.throws(() => prepare(settings), { name: "InputError", message });

function movesOf(network, result) {
  const steps = [...waypoints(network, result)].map(({ poses }) => poses.map(({ x, y }) => [x, y]));
  const moves = steps.slice(1).flatMap((team, step) => team.map((to, robot) => [steps[step][robot], to]));
  return [...new Map(moves.map((move) => [String(move), move])).values()];
}

test("on turned cells, a cell or a move is kept exactly when walls, a mask and a polygon all leave room", () => {
  const random = new Random(16);
  const between = (low, high) => low + (high - low) * random.fraction();
  const speckled = (side, rarity, ...frame) =>
    paintedOccupancy(side, side, () => (random.below(rarity) ? "." : "#"), ...frame);
  const seen = { cells: 0, lostCells: 0, moves: 0, lostMoves: 0 };
  for (let round = 0; round < 40; round++) {
    const origin = [between(-5, 5), between(-5, 5), between(-0.3, 0.3)];
    const map = speckled(30, 70, 0.1, origin);
    const mask = speckled(9, round % 2 ? 12 : 3, between(0.05, 0.2), [
      origin[0] + between(0, 1),
      origin[1] + between(0, 1),
      between(-1, 1),
    ]);
    const star = Array.from({ length: 7 }, () => between(0.05, 0.7)).map((length, i) => [
      origin[0] + 2 + length * Math.cos(0.9 * i),
      origin[1] + 2 + length * Math.sin(0.9 * i),
    ]);
    const robotRadius = round % 5 ? between(0.01, 0.15) : 0;
    const settings = { cell: between(0.2, 0.5), robotRadius, angle: between(-180, 180), offset: [between(-1, 1), 0] };
    const { network } = cellsOf(map, { ...settings, keepOut: [mask, [star]] });
    // With no obstacle, a point fits at every centre on the image.
    const all = cellsOf(
      paintedOccupancy(30, 30, () => ".", 0.1, origin),
      { ...settings, robotRadius: 0 },
    ).network;

    const judges = [pixelJudge(map, isFreeIn(map)), pixelJudge(mask, isFreeIn(mask), true)];
    const least = Math.max(robotRadius, 1e-11);
    const fits = (from, to) =>
      judges.every((judge) => judge(from, to, 1) > least) &&
      !isInRing(star, from) &&
      ringClearance([star], from, to) > least;
    const own = (v) => network.names.find(all.names.idOf(v));
    for (let u = 0; u < all.graph.vertexCount; u++) {
      assert.equal(own(u) >= 0, fits(centre(all, u), centre(all, u)), `round ${round}, cell ${all.names.idOf(u)}`);
      seen[own(u) >= 0 ? "cells" : "lostCells"]++;
      for (const v of all.graph.neighbors.subarray(all.graph.offsets[u], all.graph.offsets[u + 1])) {
        if (v < u || own(u) < 0 || own(v) < 0) continue;
        const isKept = hasEdge(network.graph, own(u), own(v));
        assert.equal(isKept, fits(centre(all, u), centre(all, v)), `round ${round}, move from ${all.names.idOf(u)}`);
        seen[isKept ? "moves" : "lostMoves"]++;
      }
    }
  }
  for (const [kind, count] of Object.entries(seen)) assert.ok(count > 100, `only ${count} ${kind}`);
});

test("a plan keeps clear of a mask of another scale, and its swept share is that of the raw pixels", async () => {
  const mask = paintedOccupancy(
    30,
    20,
    (x, y) => (Math.hypot(x - 14, y - 9) < 8 && x !== 14 ? "#" : "."),
    0.07,
    [1.03, 1.9, 0],
  );
  for (const more of [{ cell: 0.65 }, { cell: undefined, agents: 1 }, { cell: 0.5, angle: 30 }]) {
    const { network, options } = prepare({ keepOut: [mask], toolWidth: 0.4, ...more });
    const result = JSON.parse(JSON.stringify(await plan(network, { ...options, ...QUICK })));
    assert.ok(verify(networkOfPlan(floor, result.map), result).valid);
    const moves = movesOf(network, result);
    const [toWalls, toMask] = [pixelJudge(floor, isFreeIn(floor)), pixelJudge(mask, isFreeIn(mask), true)];
    for (const move of moves)
      assert.ok(Math.min(toWalls(...move, 0.3), toMask(...move, 0.3)) > 0.2 - 1e-6, String(move));

    const pixels = Array.from({ length: 6000 }, (_, i) => [i % 100, Math.floor(i / 100)]);
    const ground = pixels
      .filter((at) => !isWall(...at))
      .map((at) => at.map((value) => (value + 0.5) / 10))
      .filter((at) => toMask(at, at, 0.01) > 0);
    const swept = ground.filter((at) => moves.some((move) => pointToSegment(at, ...move) <= 0.2 + 1e-9));
    const { sweptShare, warnings } = reviewPlan(network, result);
    assert.ok(
      Math.abs(sweptShare - swept.length / ground.length) < 0.004,
      `${sweptShare} and ${swept.length / ground.length}`,
    );
    assert.equal(/stripes/.test(warnings.join()), more.cell !== undefined);
  }
});

test("a tool that is wider than the robot does not sweep through a wall", async () => {
  const rooms = paintedOccupancy(41, 10, (x) => (x === 20 ? "#" : "."), 0.1);
  const { network, options } = prepareMission(rooms, {
    agents: 1,
    cell: 0.5,
    robotRadius: 0.1,
    toolWidth: 3,
    coverage: 1,
    start: ["0.2,0.2"],
  });
  assert.equal(reviewPlan(network, await plan(network, { ...options, ...QUICK })).sweptShare, 0.5);
});

test("a keep-out does not block the radio, and a wall does", () => {
  const pair = (start) => {
    const { network, options } = prepare({
      keepOut: [box(2, 1, 3, 3)],
      contact: "sight",
      range: 3.6,
      start,
      targets: [],
    });
    return verify(network, { positions: [options.start] }, options).fault?.rule;
  };
  assert.equal(pair(["1.25,2.25", "3.75,2.25"]), undefined);
  assert.equal(pair(["4.25,2.25", "6.25,2.25"]), "contact");
});

test("a zone is the cells whose centres it holds, walls or not, from a polygon or a mask", () => {
  const { network, options, notes } = prepare({ zone: [box(4, 0, 6, 1)] });
  const centres = options.targets.map((id) => centre(network, network.names.find(id)).join());
  assert.deepEqual(
    centres.sort(),
    [4.25, 4.75, 5.75].flatMap((x) => [`${x},0.25`, `${x},0.75`]),
  );
  assert.match(notes[0], /zones hold 6 cells/);
  const mask = paintedOccupancy(4, 2, (x, y) => (x < 2 && y === 0 ? "#" : "."), 1, [4, 0, 0]);
  assert.deepEqual(prepare({ zone: [mask] }).options.targets, options.targets);
  const { warnings, options: partly } = prepare({ zone: [box(7, 0, 9, 1)], start: ["1,1"] });
  assert.equal(partly.targets.length, 4);
  assert.match(warnings.join(), /Left out: 2 cells of the zones that the robots cannot get to, such as 8\.75,0\.25/);
});

test("an area that cannot be used gets its cause and the mend", () => {
  refuses(
    { keepOut: [box(1, 1, 2, 2)], start: ["1.5,1.1"] },
    /start 1\.5,1\.1 is in a keep-out\. The nearest free point is 1\.[27]5,0\.75/,
  );
  refuses({ zone: [box(1.3, 1.3, 1.4, 1.4)] }, /zone is empty: no cell of 0\.5 m.*Draw it larger/);
  refuses(
    { zone: [box(1, 1, 2, 2), box(20, 1, 22, 2)] },
    /zone number 2 lies off the map: it spans x from 20 to 22 m.*map's frame/,
  );
  refuses(
    { zone: [{ name: "closet", content: box(8.2, 0, 10, 1.9) }], start: ["1,1"] },
    /zone "closet" is out of reach.*`start` beside it/,
  );
  refuses(
    {
      keepOut: [
        [
          [
            [0, 0],
            [2, 2],
            [2, 0],
            [0, 2],
          ],
        ],
      ],
    },
    /keep-out crosses itself at 1,1\. List its corners in order/,
  );
  const mask = (pixel, x) => paintedOccupancy(4, 4, () => pixel, 0.5, [x, 0, 0]);
  refuses({ keepOut: [mask("#", 30)] }, /does not overlap the map: it spans x from 30 to 32 m.*origin and resolution/);
  refuses({ zone: [mask(".", 0)] }, /zone is empty: the mask has no black pixel/);
  refuses({ keepOut: [{ ...mask("#", 0), resolution: undefined }] }, /bare image.*YAML/);
  refuses({ keepOut: [box(-1, -1, 11, 7)] }, /keep-outs may cover it all/);
  for (const junk of [
    "POLYGON",
    null,
    [
      [
        [0, 0],
        [1, 1],
      ],
    ],
    box(0, 0, 1, 1)[0],
  ])
    refuses({ keepOut: [junk] }, /is not an area/);
  refuses({ keepOut: [box(20, 1, 22, 2)] }, /keep-out lies off the map/);
});

test("a replan goes round a pallet, a new keep-out and a lost robot", async () => {
  const first = prepare({
    agents: 3,
    range: 20,
    start: ["0.25,0.25", "0.75,0.25", "0.25,0.75"],
    returnToStart: true,
    names: ["ada", "bob", "cy"],
  });
  const from = await plan(first.network, { ...first.options, ...QUICK });
  const replan = async (settings) => {
    const { network, options } = prepareMission(floor, { from, at: 0, ...settings, ...QUICK });
    const result = await plan(network, options);
    return { result, moves: movesOf(network, result), ...reviewPlan(network, result, options) };
  };
  const pallet = await replan({ block: ["3,3,0.6", [7.02, 4.5]], keepOut: [box(6, 1, 7, 1.01)] });
  for (const move of pallet.moves) {
    assert.ok(pointToSegment([3, 3], ...move) >= 0.8 && pointToSegment([7.02, 4.5], ...move) >= 0.4, String(move));
    assert.ok(ringClearance(box(6, 1, 7, 1.01), ...move) >= 0.2, String(move));
  }
  assert.ok(pallet.sweptShare > 0.5 && verify(networkOfPlan(floor, pallet.result.map), pallet.result).valid);
  const shut = await replan({ block: ["5.05,5.25,0.8"] });
  assert.ok(shut.moves.flat().every(([x]) => x < 5));
  assert.match(shut.result.warnings.join(), /cuts off \d+ cells/);

  const lost = from.positions[0].findIndex((id) => id !== first.options.start[0]);
  const spot = centre(first.network, first.network.names.find(from.positions[0][lost]));
  const around = await replan({ lost: [lost], returnToStart: false });
  assert.ok(around.moves.every((move) => pointToSegment(spot, ...move) >= 0.4));
  assert.deepEqual([around.warnings, around.result.names.length], [[], 2]);
  const removed = await replan({ lost: [lost], blockLost: false, returnToStart: false });
  assert.equal(removed.result.rules.block, undefined);
  assert.throws(() => prepare({ block: ["30,1"] }), /block 30,1 is off the map/);
});

test("an automatic angle finds turned aisles, and the cells then are as many as on straight ones", () => {
  const cut = (degrees, angle) => {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
    const isFree = (u, v) => Math.abs(u) < 80 && Math.abs(v) < 65 && !(Math.abs(u) < 60 && (v + 65) % 26 > 14);
    const pixel = (x, y) => (isFree((x - 110) * cos + (y - 110) * sin, (y - 110) * cos - (x - 110) * sin) ? "." : "#");
    return prepareMission(paintedOccupancy(220, 220, pixel, 0.1), {
      coverage: "cells",
      cell: 0.65,
      robotRadius: 0.22,
      angle,
    });
  };
  const straight = cut(0, "auto").network;
  assert.match(cut(30).notes.join(), /lie best at `angle` 30/);
  assert.equal(straight.mapSettings.angle, undefined);
  for (const degrees of [30, -7.3, 45, 61]) {
    const { mapSettings, graph } = cut(degrees, "auto").network;
    assert.ok(
      Math.abs(Math.sin((2 * (mapSettings.angle - degrees) * Math.PI) / 180)) < 0.006,
      `${mapSettings.angle} for ${degrees}`,
    );
    assert.ok(
      graph.vertexCount > 0.93 * straight.graph.vertexCount,
      `${graph.vertexCount} of ${straight.graph.vertexCount}`,
    );
  }
});
