// Scenes for the viewer's tests.

import { plan, prepareMission, readField, writeFigure, writeReplay } from "../../src/index.ts";
import { graphRecordOf } from "../../src/network/fingerprint.ts";
import { toNetwork } from "../../src/network/graph-input.ts";
import { FREE, OCCUPIED } from "../../src/site/ground/occupancy-map.ts";
import { cellsOf } from "../../src/site/roadmap/cells.ts";
import { cornersOf } from "../../src/viewer/geometry.ts";
import { LATTICE } from "../site/drawn-map.ts";
import { drawnMap } from "../support/graphs.ts";

export const HOSTILE = `</script><img src=x onerror="document.title='hacked'"><!--&amp;]]>`;

export async function plannedScene(network, options, more = {}) {
  return { network, plan: await plan(network, { timeLimitMs: 0, threads: 1, ...options }), title: "test", ...more };
}

/** A scene with these exact positions, whose rules and bound nobody has checked. */
export function scriptedScene(network, positions, rules = {}) {
  const steps = positions.length - 1;
  const lowerBound = Math.min(4, steps);
  const plan = {
    ...{ format: "cordon-plan", version: 1, agents: positions[0].length, algorithm: "search", guarantee: null },
    ...{ steps, lowerBound, boundMethod: "counting", optimal: lowerBound === steps, graph: graphRecordOf(network) },
    rules: { restricted: false, range: 1, returnToStart: false, largestComponent: false, ...rules },
    positions,
  };
  return { network, title: "test", plan };
}

/** Two agents sweep a T, with one wait, and come back only to 1,0. The cell 4,1 is a pocket. */
export const teeScene = (rules) =>
  scriptedScene(
    drawnMap(["....@", "@.@@."]),
    [
      ["1,0", "0,0"],
      ["2,0", "1,0"],
      ["3,0", "2,0"],
      ["2,0", "1,0"],
      ["1,0", "1,1"],
    ].flatMap((team, step) => (step === 2 ? [team, team] : [team])),
    rules,
  );

export function hostileScene() {
  const network = { ...toNetwork({ edges: [[HOSTILE, "b"]] }), labels: [undefined, "B\u0001"] };
  return { ...scriptedScene(network, [[HOSTILE], ["b"]]), title: HOSTILE };
}

/** A room of 4 by 3 m in pixels of 0.1 m, with a thin wall that juts in between two columns of cells. */
export function roomImage(origin = [0, 0, 0]) {
  const [width, height] = [40, 30];
  const isWall = (at) => at % width === 20 && at < 20 * width;
  const pixels = Uint8Array.from({ length: width * height }, (_, at) => (isWall(at) ? OCCUPIED : FREE));
  const grey = pixels.map((pixel) => (pixel === FREE ? 254 : 0));
  return { kind: "occupancy", width, height, pixels, grey, blockGrey: 205, resolution: 0.1, origin };
}

export function roomScene(image = roomImage(), cells = {}) {
  return plannedScene(
    cellsOf(image, { cell: 0.5, robotRadius: 0.1, ...LATTICE, ...cells }).network,
    { agents: 2 },
    { image },
  );
}

export const replayOf = ({ network, plan, title, image }, options) =>
  writeReplay(network, plan, { title, map: image, ...options });

export const figureOf = ({ network, plan, title, image }, options) =>
  writeFigure(network, plan, { title, map: image, ...options });

/** About 300 by 200 m, and turned against north. */
export const FIELD = "POLYGON ((8.001 47.0001, 8.0045 47.0011, 8.0036 47.0027, 8.0001 47.0017, 8.001 47.0001))";

export async function fieldScene() {
  const square = (lon, lat, side) => [cornersOf({ x: lon, y: lat, width: side, height: side })];
  const areas = { keepOut: [square(8.003, 47.0014, 0.0004)], zone: [square(8.0008, 47.0006, 0.0012)] };
  const reading = await readField(FIELD, { name: "field.wkt" });
  const { network, options } = prepareMission(reading, {
    agents: 2,
    cell: 20,
    coverage: "cells",
    range: 100,
    ...areas,
  });
  return plannedScene(network, options, { image: reading.content });
}
