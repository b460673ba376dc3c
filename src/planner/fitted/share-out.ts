// Route first, cluster second: one robot's lanes are long and straight, and so are those of a team that shares them.
import type { Point } from "../../graph/segments.ts";
import type { Fitted } from "./job.ts";
import type { Steps } from "./routes.ts";
import { WaysHome } from "./ways-home.ts";

/**
 * Cuts a route from the first robot's start into a piece for each robot, so that the slowest is soonest done. The robots
 * of these steps ignore each other. `arrivals` are the times on the route.
 */
export function shareOut(job: Fitted, route: readonly Point[], arrivals: Float64Array): Steps {
  const { agents, start = [], returnEach, returnToStart } = job.rules;
  const ways = new WaysHome(job, start.map(Number));
  const away = start.map((_, robot) => route.map((point) => ways.secondsFrom(point, robot)));
  const returns = returnEach || returnToStart;
  const endsWithin = (limit: number): number[] => {
    const ends = [0];
    for (const seconds of away) {
      const first = ends[ends.length - 1];
      const fits = (last: number): boolean =>
        seconds[last] < Infinity &&
        seconds[first] + arrivals[last] - arrivals[first] + (returns ? seconds[last] : 0) <= limit;
      ends.push(
        Math.max(
          first,
          route.findLastIndex((_, last) => last >= first && fits(last)),
        ),
      );
    }
    return ends;
  };
  let [low, high] = [0, 3 * arrivals[route.length - 1]];
  while (high - low > 1e-4 * high) {
    const limit = (low + high) / 2;
    [low, high] = endsWithin(limit)[agents] === route.length - 1 ? [low, limit] : [limit, high];
  }
  const ends = endsWithin(high);
  const tracks = away.map((_, robot) => {
    const piece = route.slice(ends[robot], ends[robot + 1] + 1);
    return [
      ...ways.from(piece[0], robot).reverse(),
      ...piece,
      ...(returns ? ways.from(piece[piece.length - 1], robot) : []),
    ];
  });
  const length = Math.max(...tracks.map((track) => track.length));
  return Array.from({ length }, (_, step) => tracks.map((track) => track[Math.min(step, track.length - 1)]));
}
