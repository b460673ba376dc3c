import { Random } from "../../src/base/random.ts";
import { type Reading, readGraph } from "../../src/index.ts";

/** In pixels of 5 cm: rooms of 8 m, with a door of 1 m to each side and a dozen table legs. */
const [ROOM, DOOR, LEGS] = [160, 20, 12];

export const ROBOTS = {
  resolution: 0.05,
  toolWidth: 0.6,
  range: 15,
  contact: "straight",
  start: [[0.7, 0.7]],
  returnEach: true,
} as const;

/** A furnished floor of about so many square metres. */
export function drawFloor(area: number): Promise<Reading> {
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

  return readGraph(file);
}
