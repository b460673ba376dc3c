// Makes the first plan of a drawn floor, and prints the figures.
import { json } from "node:stream/consumers";
import { plan } from "../../src/index.ts";
import { measured, type Usage } from "../usage.ts";
import { drawFloor, ROBOTS } from "./draw-floor.ts";

export interface FloorResult extends Usage {
  readonly share: number;
  readonly duration: number;
}

const [area, agents, sensorRange] = (await json(process.stdin)) as number[];
const floor = await drawFloor(area);
const { result, usage } = await measured(() =>
  plan(floor, { ...ROBOTS, agents, sensorRange: sensorRange || undefined, timeLimitMs: 0 }),
);
const reply: FloorResult = { share: Number(result.coverage?.share), duration: Number(result.duration), ...usage };
console.log(JSON.stringify(reply));
