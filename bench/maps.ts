// Seeded maps, for a benchmark that needs no files.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../src/base/random.ts";
import { writeMovingAi } from "../src/formats/writers/moving-ai.ts";
import { DisjointSets } from "../src/graph/disjoint-sets.ts";
import { gridNetwork } from "../src/network/grid-network.ts";

/** Gives 1 for each free cell of a square. */
type Draw = (side: number, random: Random) => Uint8Array;

const KINDS: Readonly<Record<string, Draw>> = {
  scatter: (side, random) => Uint8Array.from({ length: side * side }, () => Number(random.fraction() >= 0.2)),
  rooms: (side, random) => chambers(side, random, { width: 7, door: 1, spareDoors: 0.5 }),
  maze: (side, random) => chambers(side, random, { width: 2, door: 2, spareDoors: 0.05 }),
};

/** Writes one map of each kind, and gives their paths. The same side always gives the same maps. */
export function writeMaps(folder: string, side: number): string[] {
  return Object.entries(KINDS).map(([kind, draw], stream) => {
    const path = join(folder, `${kind}-${side}.map`);
    const network = gridNetwork(side, side, draw(side, new Random(1, stream)));
    writeFileSync(path, [...writeMovingAi(network)].join(""));
    return path;
  });
}

interface Chambers {
  readonly width: number;
  readonly door: number;
  /** The share of walls that get a door although their two sides are already connected. */
  readonly spareDoors: number;
}

/** Square chambers between thin walls, with doors along a random spanning tree. The last ones may be cut short. */
function chambers(side: number, random: Random, { width, door, spareDoors }: Chambers): Uint8Array {
  const pitch = width + 1;
  const across = Math.ceil(side / pitch);
  const isFloor = (coordinate: number): boolean => coordinate % pitch < width;
  const free = Uint8Array.from({ length: side * side }, (_, cell) =>
    Number(isFloor(cell % side) && isFloor(Math.floor(cell / side))),
  );
  // Wall 2c is on the right of chamber c, and wall 2c + 1 below it.
  const walls = Int32Array.from({ length: 2 * across * across }, (_, wall) => wall);
  random.shuffle(walls);
  const joined = new DisjointSets(across * across);
  for (const wall of walls) {
    const chamber = wall >> 1;
    const isBelow = wall % 2 === 1;
    const [column, row] = [chamber % across, Math.floor(chamber / across)];
    const [through, along] = isBelow ? [row, column] : [column, row];
    if (through === across - 1) continue;
    if (!joined.union(chamber, chamber + (isBelow ? across : 1)) && random.fraction() >= spareDoors) continue;
    const length = Math.min(width, side - along * pitch);
    const opening = Math.min(door, length);
    const first = along * pitch + random.below(length - opening + 1);
    const line = through * pitch + width;
    for (let at = first; at < first + opening; at++) free[isBelow ? line * side + at : at * side + line] = 1;
  }
  return free;
}
