// A multicopter that flies a mission's file, with nothing from src. It keeps within limits of speed,
// acceleration and jerk, and follows the items as ArduPilot documents them.
import assert from "node:assert/strict";

export const TICK = 0.05;
const FINE = TICK / 10;
const [TAKEOFF, WAYPOINT, LAND, SPEED] = [22, 16, 21, 178];

/** Refuses what QGroundControl, PX4 or ArduPilot would. */
export function itemsOfPlan(text) {
  const { fileType, version, mission, geoFence, rallyPoints } = JSON.parse(text);
  assert.deepEqual([fileType, version, mission.version, geoFence.version, rallyPoints.version], ["Plan", 1, 2, 2, 2]);
  return mission.items.map(({ type, doJumpId, autoContinue, command, frame, params }, i) => {
    assert.deepEqual([type, doJumpId, autoContinue, params.length], ["SimpleItem", i + 1, true, 7]);
    const isPlaced = [TAKEOFF, WAYPOINT, LAND].includes(command);
    assert.equal(frame, isPlaced ? 3 : 2);
    assert.ok(params.every((value, at) => (isPlaced && at === 3 ? value === null : Number.isFinite(value))));
    if (command === TAKEOFF) assert.deepEqual(mission.plannedHomePosition, [params[4], params[5], 0]);
    return { command, frame, params };
  });
}

export function itemsOfWaypoints(text) {
  const [header, home, ...rows] = text.slice(0, -1).split("\n");
  assert.equal(header, "QGC WPL 110");
  assert.match(home, /^0\t1\t0\t16(\t0){4}(\t-?[\d.]+){2}\t0\t1$/);
  return rows.map((row, i) => {
    const [index, current, frame, command, ...params] = row.split("\t").map(Number);
    assert.deepEqual([index, current, params.pop(), params.length], [i + 1, 0, 1, 7]);
    return { command, frame, params };
  });
}

/** `[x, y, z]` at each tick. `late` is the seconds until it is armed, and `stall(item)` the seconds lost after an item. */
export function fly(items, toMetres, { acceleration = 2.5, late = 0, stall = () => 0 } = {}) {
  const placeOf = ({ params }) => toMetres([params[5], params[4]]);
  let place = [...placeOf(items.find(({ command }) => command === TAKEOFF)), 0];
  const track = [place];
  let [top, owed] = [5, 0];
  const wait = (seconds) => {
    for (owed += seconds; owed >= TICK / 2; owed -= TICK) track.push(place);
  };
  const move = (to, speeds) => {
    const from = place;
    const length = Math.hypot(...to.map((value, axis) => value - from[axis]));
    let done = 0;
    for (const speed of length > 0.05 ? speeds(length) : []) {
      done = Math.min(length, done + speed * FINE);
      place = from.map((value, axis) => value + ((to[axis] - value) * done) / length);
      wait(FINE);
    }
    return done;
  };
  const evenly = (speed) => (length) => Array(Math.round(length / speed / FINE)).fill(speed);
  /** The fastest ramp up, at a jerk of 1, that leaves room for the same ramp down. */
  const smoothly = (length) => {
    const rampTo = (peak) => {
      const ramp = [];
      for (let [speed, rate] = [0, 0]; speed < peak - 1e-4; ramp.push(speed)) {
        rate = Math.min(acceleration, rate + FINE, Math.sqrt(2 * (peak - speed)));
        speed += rate * FINE;
      }
      return [ramp, 2 * FINE * ramp.reduce((sum, speed) => sum + speed, 0)];
    };
    let peak = top;
    while (rampTo(peak)[1] > length) peak *= 0.98;
    const [ramp, used] = rampTo(peak);
    return [...ramp, ...evenly(peak)(length - used), ...ramp.toReversed()];
  };
  wait(late);
  for (const [i, item] of items.entries()) {
    const { command, params } = item;
    if (command === SPEED) top = params[1];
    if (command === TAKEOFF) move([place[0], place[1], params[6]], evenly(2.5));
    if (command === WAYPOINT)
      wait((move([...placeOf(item), params[6]], smoothly) > 0 ? 0.84 : 0) + Math.floor(params[0]) + stall(i));
    if (command === LAND)
      for (const [height, speed] of [
        [10, 1.5],
        [0, 0.5],
      ])
        move([place[0], place[1], height], evenly(speed));
  }
  return track;
}

/** The least range that always connects the vehicles and the base, and how near two vehicles come over the ground. */
export function watch(tracks, base) {
  let [range, nearest] = [0, Infinity];
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  for (let tick = 0; tracks.some((track) => tick < track.length); tick++) {
    const team = tracks.map((track) => track[tick] ?? track.at(-1));
    for (const [i, a] of team.entries())
      for (const b of team.slice(0, i)) nearest = Math.min(nearest, Math.hypot(a[0] - b[0], a[1] - b[1]));
    for (const group = [base ? [...base, 0] : team.pop()]; team.length > 0; ) {
      const gaps = team.map((a) => Math.min(...group.map((b) => apart(a, b))));
      range = Math.max(range, Math.min(...gaps));
      group.push(...team.splice(gaps.indexOf(Math.min(...gaps)), 1));
    }
  }
  return { range, nearest };
}
