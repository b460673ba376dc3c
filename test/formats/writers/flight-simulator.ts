// A multicopter that flies a mission's file, with nothing from src. It steers by feedback, within limits of speed and
// acceleration, and follows the items as ArduPilot documents them.
import assert from "node:assert/strict";

export const TICK = 0.05;
const [TAKEOFF, WAYPOINT, LAND, DELAY, SPEED] = [22, 16, 21, 93, 178];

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

/** Seconds until the named fields of the time of day next match. */
function untilTime(now, [, hour, minute, second]) {
  const [period, wanted] =
    hour >= 0 ? [86400, 3600 * hour + 60 * minute + second] : minute >= 0 ? [3600, 60 * minute + second] : [60, second];
  return (((wanted - now) % period) + period) % period;
}

/**
 * `[x, y, z]` at each tick. `clock` is the second of the day at tick 0, `late` the seconds until it is armed, and
 * `stall(item)` the seconds lost after an item.
 */
export function fly(items, toMetres, { acceleration = 2.5, clock = 0, late = 0, stall = () => 0 } = {}) {
  const placeOf = ({ params }) => toMetres([params[5], params[4]]);
  let place = [...placeOf(items.find(({ command }) => command === TAKEOFF)), 0];
  const track = [place];
  let [top, owed] = [5, 0];
  const wait = (seconds) => {
    for (owed += seconds; owed >= TICK / 2; owed -= TICK) track.push(place);
  };
  const move = (to, most, rate) => {
    const from = place;
    const length = Math.hypot(...to.map((value, axis) => value - from[axis]));
    const fine = TICK / 50;
    for (let [done, speed] = [0, 0]; done < length; ) {
      speed = Math.min(most, speed + rate * fine, Math.max(Math.sqrt(2 * rate * (length - done)), rate * fine));
      done = Math.min(length, done + speed * fine);
      place = from.map((value, axis) => value + ((to[axis] - value) * done) / length);
      wait(fine);
    }
  };
  wait(late);
  for (const [i, item] of items.entries()) {
    const { command, params } = item;
    if (command === SPEED) top = params[1];
    else if (command === DELAY) wait(untilTime(clock + (track.length - 1) * TICK + owed, params));
    else if (command === TAKEOFF) move([place[0], place[1], params[6]], 2.5, 1000);
    else move([...placeOf(item), command === LAND ? place[2] : params[6]], top, acceleration);
    if (command === WAYPOINT) wait(Math.floor(params[0]) + stall(i));
    if (command === LAND) move([place[0], place[1], 0], 1, 1000);
  }
  return track;
}

/** The least range that always connects the vehicles and the base, and how near two vehicles come. */
export function watch(tracks, base) {
  let [range, nearest] = [0, Infinity];
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  for (let tick = 0; tracks.some((track) => tick < track.length); tick++) {
    const team = tracks.map((track) => track[tick] ?? track.at(-1));
    for (const [i, a] of team.entries()) for (const b of team.slice(0, i)) nearest = Math.min(nearest, apart(a, b));
    for (const group = [base ? [...base, 0] : team.pop()]; team.length > 0; ) {
      const gaps = team.map((a) => Math.min(...group.map((b) => apart(a, b))));
      range = Math.max(range, Math.min(...gaps));
      group.push(...team.splice(gaps.indexOf(Math.min(...gaps)), 1));
    }
  }
  return { range, nearest };
}
