import { IntList } from "../../graph/int-list.ts";
import type { Random } from "../../graph/random.ts";
import type { Problem } from "../../team/problem.ts";
import type { Sliced } from "../../team/task.ts";
import type { Walk } from "../../team/walk.ts";
import { Beam } from "./beam/beam.ts";
import { STYLE, type Style } from "./beam/style.ts";
import { Track } from "./beam/track.ts";
import { deadlinesOfWalk } from "./orders/order.ts";
import { workingRange } from "./pace.ts";

export function* tightenOnce(problem: Problem, walk: Walk, mayStopEarly: boolean, width: number, random: Random, style: Style = STYLE): Sliced<Walk> {
  const { agents } = problem;
  const order = deadlinesOfWalk(problem, walk, agents);
  yield walk.length / 100 + problem.graph.vertexCount / 5;
  const track = new Track(walk, agents, order, mayStopEarly);
  const beam = new Beam({ ...problem, range: workingRange(problem) }, order, walk.subarray(0, agents), width, style, random);
  const result = new IntList(walk.length);
  result.append(yield* beam.run(track));
  if (!mayStopEarly) result.append(walk, (track.step + 1) * agents);
  return result.toArray();
}
