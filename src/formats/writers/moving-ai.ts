import type { Grid, Network } from "../../network/network.ts";
import { gridOf } from "./mapf.ts";

/** The cells as a MovingAI `.map`. That format cannot show a wall that runs between two free cells. */
export function writeMovingAi(network: Network): Iterable<string> {
  return mapLines(gridOf(network, "A .map file"));
}

function* mapLines({ width, height, cellOf }: Grid): Generator<string> {
  const free = new Uint8Array(width * height);
  for (const cell of cellOf) free[cell] = 1;
  yield `type octile\nheight ${height}\nwidth ${width}\nmap\n`;
  for (let row = 0; row < height; row++) {
    yield `${Array.from(free.subarray(row * width, (row + 1) * width), (isFree) => (isFree ? "." : "@")).join("")}\n`;
  }
}
