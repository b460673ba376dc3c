// Guides ArduCopter drones through a flight, live, under `cordon dispatch`.
//   node mavlink-team.mjs FIELD PLAN.json 14550 14560 14570
// Each drone sends its telemetry to its own UDP port, and stands on its pad. Upload the fence of its mission first.
// It was tested against simulated vehicles that speak through node-mavlink 2.3, and against no autopilot.
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const [field, planFile, ...ports] = process.argv.slice(2);
const { map, rules, agents, sorties } = JSON.parse(readFileSync(planFile, "utf8"));
if (!map?.altitude || ports.length !== agents || sorties?.length > 1)
  throw new Error("Give a plan of one sortie that was made with --altitude, and a port for each drone.");
const POLL_MS = Number(process.env.POLL_MS ?? 200);
/** Each message's id, and the byte that its checksum ends with. */
const [POSITION, COMMAND, TARGET] = [
  [33, 104],
  [76, 152],
  [86, 5],
];

function checksum(bytes) {
  return bytes.reduce((crc, byte) => {
    const mixed = (byte ^ crc ^ ((byte ^ crc) << 4)) & 0xff;
    return ((crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4)) & 0xffff;
  }, 0xffff);
}

class Drone {
  released = [];
  sequence = 0;

  constructor(port, robot) {
    this.height = map.altitude + robot * (map.altitudeStep ?? 5);
    this.socket = createSocket("udp4").bind(Number(port), process.env.MAVLINK_HOST ?? "127.0.0.1");
    this.socket.on("message", (bytes, peer) => {
      // MAVLink 2 frames, which leave out a payload's trailing zeros.
      for (let at = 0; bytes[at] === 0xfd && at + 12 + bytes[at + 1] <= bytes.length; at += 12 + bytes[at + 1]) {
        const end = at + 10 + bytes[at + 1];
        if (bytes.readUIntLE(at + 7, 3) !== POSITION[0]) continue;
        if (checksum([...bytes.subarray(at + 1, end), POSITION[1]]) !== bytes.readUInt16LE(end)) continue;
        const payload = Buffer.concat([bytes.subarray(at + 10, end)], 28);
        const [lat, lon, , height] = [4, 8, 12, 16].map((offset) => payload.readInt32LE(offset));
        Object.assign(this, {
          peer,
          system: bytes[at + 5],
          place: { lat: lat / 1e7, lon: lon / 1e7, height: height / 1e3 },
        });
      }
    });
  }

  send([id, extra], payload) {
    const body = [payload.length, 0, 0, this.sequence++ % 256, 255, 190, id, 0, 0, ...payload];
    const crc = checksum([...body, extra]);
    this.socket.send(Uint8Array.of(0xfd, ...body, crc & 0xff, crc >> 8), this.peer.port, this.peer.address);
  }

  command(id, ...params) {
    const payload = Buffer.alloc(33);
    for (const [i, value] of params.entries()) payload.writeFloatLE(value, 4 * i);
    payload.set([id & 0xff, id >> 8, this.system, 1], 28);
    this.send(COMMAND, payload);
  }

  /** UDP loses messages, so each is sent again until it shows. */
  async until(isDone, act) {
    for (; !this.place || !isDone(); await sleep(POLL_MS)) if (this.place) act();
  }

  metresTo({ lat, lon }) {
    return 111_200 * Math.hypot(lat - this.place.lat, (lon - this.place.lon) * Math.cos((lat * Math.PI) / 180));
  }

  async takeOff(pad) {
    await this.until(() => true);
    if (this.metresTo(pad) > map.tolerance) throw new Error(`Drone ${this.system} is not on its pad.`);
    await this.until(
      () => this.place.height > this.height - 1,
      () => {
        if (this.place.height > 1) return;
        this.command(176, 1, 4); // GUIDED mode
        this.command(400, 1); // arm
        this.command(22, 0, 0, 0, 0, 0, 0, this.height); // take off
      },
    );
    this.command(178, 1, rules.speed, -1); // ground speed
  }

  /** Flies all that is released in one straight line, and returns those waypoints. */
  async fly() {
    const { yaw } = this.released.find(({ wait }) => !wait) ?? {};
    const bend = this.released.findIndex((next) => !next.wait && Math.abs(next.yaw - yaw) > 1e-4);
    const run = this.released.splice(0, bend < 0 ? Infinity : bend);
    const payload = Buffer.alloc(53);
    payload.writeInt32LE(Math.round(1e7 * run.at(-1).lat), 4);
    payload.writeInt32LE(Math.round(1e7 * run.at(-1).lon), 8);
    payload.writeFloatLE(this.height, 12);
    // Only the position counts, with its height above home.
    payload.set([0xf8, 0x0d, this.system, 1, 6], 48);
    await this.until(
      () => this.metresTo(run.at(-1)) < map.tolerance / 2,
      () => this.send(TARGET, payload),
    );
    return run;
  }
}

const drones = ports.map((port, robot) => new Drone(port, robot));
const dispatcher = spawn(process.env.CORDON ?? "cordon", ["dispatch", field, planFile], {
  stdio: ["pipe", "pipe", "inherit"],
});
let isDone = false;

async function guide(drone, robot) {
  while (!isDone) {
    if (drone.released.length === 0) await sleep(POLL_MS);
    else
      for (const { step } of await drone.fly())
        dispatcher.stdin.write(`${JSON.stringify({ type: "arrive", robot, step })}\n`);
  }
  await drone.until(
    () => drone.place.height < 0.5,
    () => drone.command(21),
  ); // land
  drone.socket.close();
}

for await (const line of createInterface(dispatcher.stdout)) {
  const message = JSON.parse(line);
  if (message.type === "start") {
    await Promise.all(drones.map((drone, robot) => drone.takeOff(message.places[robot])));
    drones.forEach(guide);
  } else if (message.type === "release") drones[message.robot].released.push(...message.waypoints);
  else if (message.type === "done") isDone = true;
  else throw new Error(message.message);
}
if (!isDone) throw new Error("The dispatcher has ended. The drones hover at the end of what they were released to.");
