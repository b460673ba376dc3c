// How far radios must reach if some vehicles fall behind the others.

import type { Point } from "../site/ground/frame.ts";
import { distanceBetween } from "../site/ground/frame.ts";
import { CLIMB, DESCENT, type Flight } from "./flights.ts";

const MOST_SAMPLES_A_SECOND = 4;
const MOST_LINKS = 2_000_000;

/** `x, y, z` at each tick. */
function sample({ stops, altitude, acceleration }: Flight, ticks: number, perSecond: number): Float32Array {
  const places = new Float32Array(3 * ticks);
  const landing = stops[stops.length - 1].departure;
  for (let tick = 0, i = 0; tick < ticks; tick++) {
    const time = tick / perSecond;
    while (i + 1 < stops.length && time >= stops[i + 1].arrival) i++;
    const [from, to] = [stops[i], stops[i + 1] ?? stops[i]];
    let share = 0;
    if (to !== from && time > from.departure) {
      const length = distanceBetween(from.point, to.point);
      const peak = Math.min(to.speed, Math.sqrt(length * acceleration));
      const flown = (seconds: number): number =>
        seconds * acceleration < peak ? (acceleration * seconds ** 2) / 2 : peak * (seconds - peak / acceleration / 2);
      const [since, until] = [time - from.departure, to.arrival - time];
      share = since < until ? flown(since) / length : 1 - flown(until) / length;
    }
    for (const axis of [0, 1]) places[3 * tick + axis] = from.point[axis] + share * (to.point[axis] - from.point[axis]);
    places[3 * tick + 2] = Math.max(0, Math.min(altitude, CLIMB * time, altitude - DESCENT * (time - landing)));
  }
  return places;
}

/**
 * Yields a range that connects the team and its base at all times, for a lag of 0, 1, 2, ... seconds: each vehicle may be
 * anywhere on its flight from that long ago until now. A link counts only at the longest that it may then be.
 */
export function* rangesByLag(flights: readonly Flight[], base?: Point): Generator<number> {
  const radios = flights.length + (base ? 1 : 0);
  const pairs = (radios * (radios - 1)) / 2;
  const duration = Math.max(...flights.map((flight) => flight.duration));
  const perSecond = Math.max(1, Math.min(MOST_SAMPLES_A_SECOND, Math.floor(MOST_LINKS / pairs / duration)));
  const ticks = Math.ceil(duration * perSecond) + 1;
  const tracks = flights.map((flight) => sample(flight, ticks, perSecond));
  if (base) tracks.push(new Float32Array(3 * ticks).map((_, i) => base[i % 3] ?? 0));
  // Each end of a link is within half a tick's travel of a sample.
  const top = flights.reduce(
    (most, { stops }) => stops.reduce((fastest, { speed }) => Math.max(fastest, speed), most),
    CLIMB,
  );
  const margin = top / perSecond + 0.1;

  const squared = (a: Float32Array, i: number, b: Float32Array, j: number): number =>
    (a[3 * i] - b[3 * j]) ** 2 + (a[3 * i + 1] - b[3 * j + 1]) ** 2 + (a[3 * i + 2] - b[3 * j + 2]) ** 2;
  const longest = new Float32Array(pairs * ticks);
  for (let lag = 0; ; lag++) {
    // The window that ends at a tick is the two windows one tick shorter, and the pairs of its two ends.
    for (let tick = ticks - 1; tick >= 0; tick--) {
      const then = Math.max(0, tick - lag);
      for (let a = 1, at = tick * pairs; a < radios; a++) {
        for (let b = 0; b < a; b++, at++) {
          const ends = Math.max(squared(tracks[a], tick, tracks[b], then), squared(tracks[a], then, tracks[b], tick));
          longest[at] = Math.max(ends, longest[at], tick > 0 ? longest[at - pairs] : 0);
        }
      }
    }
    if (lag % perSecond === 0) yield Math.sqrt(widestBottleneck(longest, radios, ticks)) + margin;
  }
}

/** Over all ticks, the longest link of a minimum spanning tree, by Prim's method. */
function widestBottleneck(links: Float32Array, radios: number, ticks: number): number {
  const pairs = links.length / ticks;
  const toTree = new Float32Array(radios);
  let widest = 0;
  for (let first = 0; first < links.length; first += pairs) {
    toTree.fill(Infinity);
    for (let added = 1, last = 0; added < radios; added++) {
      toTree[last] = -1;
      let next = -1;
      for (let other = 0; other < radios; other++) {
        if (toTree[other] < 0) continue;
        const high = Math.max(last, other);
        toTree[other] = Math.min(toTree[other], links[first + (high * (high - 1)) / 2 + Math.min(last, other)]);
        if (next < 0 || toTree[other] < toTree[next]) next = other;
      }
      widest = Math.max(widest, toTree[next]);
      last = next;
    }
  }
  return widest;
}
