// Draws a furnished floor of about so many square metres, makes its first plan, and prints the figures.
import { json } from "node:stream/consumers";
import { Random } from "../../src/base/random.ts";
import { plan, readGraph } from "../../src/index.ts";
import { measured, type Usage } from "../usage.ts";

export interface FloorResult extends Usage {
  readonly share: number;
  readonly duration: number;
}

/** In pixels of 5 cm: rooms of 8 m, with a door of 1 m to each side and a dozen table legs. */
const [ROOM, DOOR, LEGS] = [160, 20, 12];

const [area, agents] = (await json(process.stdin)) as number[];
const rooms = Math.round(Math.sqrt(area) / 8);
const side = rooms * ROOM + 2;
const header = new TextEncoder().encode(`P5 ${side} ${side} 255\n`);
const file = new Uint8Array(header.length + side * side).fill(254);
file.set(header);
const paint = (x: number, y: number, width: number, height: number, grey: number): void => {
  for (let at = header.length + y * side + x; height-- > 0; at += side) file.fill(grey, at, at + width);
};
const random = new Random(1);
for (let at = 0; at < side; at += ROOM) {
  paint(at, 0, 2, side, 0);
  paint(0, at, side, 2, 0);
}
for (let room = 0; room < rooms * rooms; room++) {
  const [x, y] = [ROOM * (room % rooms), ROOM * Math.floor(room / rooms)];
  if (x > 0) paint(x, y + 2 + random.below(ROOM - DOOR - 2), 2, DOOR, 254);
  if (y > 0) paint(x + 2 + random.below(ROOM - DOOR - 2), y, DOOR, 2, 254);
  for (let leg = 0; leg < LEGS; leg++) paint(x + 30 + random.below(100), y + 30 + random.below(100), 2, 2, 0);
}

const robots = { agents, toolWidth: 0.6, range: 15, contact: "straight", start: [[0.7, 0.7]] } as const;
const { result, usage } = await measured(async () =>
  plan(await readGraph(file), { ...robots, resolution: 0.05, returnEach: true, timeLimitMs: 0 }),
);
const reply: FloorResult = { share: Number(result.coverage?.share), duration: Number(result.duration), ...usage };
console.log(JSON.stringify(reply));
