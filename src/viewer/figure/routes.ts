import { between, clamp, distanceBetween, type Point } from "../../graph/segments.ts";
import { agentColour } from "../palette.ts";
import { teamAt } from "../plan-view.ts";
import { arrow, arrowHead, endMark, hyperedgeShape, startMark } from "./marks.ts";
import { group, type Line, type Shape, text } from "./shapes.ts";
import type { Drawing } from "./viewport.ts";

/** A plan with more moves, or drawn smaller, has no room for a number on each. */
const MOST_NUMBERED_MOVES = 120;
const LEAST_NUMBERED_SCALE = 36;
const MOST_CORNERS = 200;

/** Whether each move gets an arrow and a number. On a map in metres, the routes matter more than the steps. */
export function isNumbered({ layout, plan, viewport }: Drawing): boolean {
  return !layout.site && plan.agents * plan.steps <= MOST_NUMBERED_MOVES && viewport.scale >= LEAST_NUMBERED_SCALE;
}

/** Each agent's route with its direction, and under them, in a hypergraph, the hyperedges that the team fills. */
export function* routeShapes(drawing: Drawing): Iterable<Shape> {
  const { layout, plan } = drawing;
  if (layout.hyperedgeCount !== undefined) {
    yield group(
      "hyperedges",
      Array.from({ length: plan.steps + 1 }, (_, step) => hyperedgeShape(drawing, step)),
    );
  }
  if (isNumbered(drawing)) yield* numberedMoves(drawing);
  else for (let agent = 0; agent < plan.agents; agent++) yield group(`agent-${agent}`, route(drawing, agent));
}

export function endMarkRadius({ viewport }: Drawing): number {
  return clamp(0.26 * viewport.scale, 3.5, 6);
}

/** A disc where each agent starts and a square where it ends. */
export function endShapes(drawing: Drawing): Shape[] {
  const { plan, viewport } = drawing;
  const size = endMarkRadius(drawing);
  const last = teamAt(plan, plan.steps);
  const ends = Array.from(last, (v, agent) => endMark(viewport.placeVertex(v), size, agentColour(agent)));
  // A team that returns shows both marks, one inside the other.
  const starts = Array.from(teamAt(plan, 0), (v, agent) =>
    startMark(viewport.placeVertex(v), last.includes(v) ? 0.65 * size : size, agentColour(agent)),
  );
  return [group("ends", ends), group("starts", starts)];
}

/** An arrow for each move, with the number of the step that it ends. The moves along one edge lie side by side. */
function numberedMoves(drawing: Drawing): Shape[] {
  const { tracks, agents } = drawing.plan;
  const { placeVertex } = drawing.viewport;
  const byEdge = new Map<string, number[]>();
  for (let at = agents; at < tracks.length; at++) {
    const edge = [tracks[at - agents], tracks[at]].sort().join();
    if (tracks[at - agents] !== tracks[at]) byEdge.set(edge, [...(byEdge.get(edge) ?? []), at]);
  }
  const arrows = Array.from({ length: agents }, (): Shape[] => []);
  const numbers: Shape[] = [];
  const clearance = drawing.layout.grid ? 2 : endMarkRadius(drawing) + 2;
  for (const moves of byEdge.values()) {
    const first = tracks[moves[0] - agents];
    const [a, b] = [placeVertex(first), placeVertex(tracks[moves[0]])];
    const length = distanceBetween(a, b) || 1;
    const gap = Math.min(7, (0.3 * length) / moves.length);
    moves.forEach((at, i) => {
      const lane = i - (moves.length - 1) / 2;
      const shift = (lane * gap) / length;
      const [from, to] = [a, b].map(([x, y]): Point => [x + shift * (a[1] - b[1]), y + shift * (b[0] - a[0])]);
      const [tail, tip] = tracks[at - agents] === first ? [from, to] : [to, from];
      arrows[at % agents].push(...arrow(tail, tip, clearance + Math.abs(lane * gap) / 2, agentColour(at % agents)));
      const place = between(from, to, 0.5 + lane * Math.min(16 / length, 0.55 / moves.length));
      numbers.push(
        text(place, String(Math.floor(at / agents)), {
          size: 9,
          colour: agentColour(at % agents),
          isBold: true,
          isCentred: true,
          hasHalo: true,
        }),
      );
    });
  }
  return [...arrows.map((shapes, agent) => group(`agent-${agent}`, shapes)), group("steps", numbers)];
}

function* route(drawing: Drawing, agent: number): Iterable<Shape> {
  const { layout, plan, viewport } = drawing;
  const { scale } = viewport;
  const width =
    layout.grid || layout.site ? clamp(0.11 * scale, Math.min(0.6, 0.7 * scale), 2.4) : clamp(0.06 * scale, 0.6, 1.8);
  // Routes over the same ground lie side by side.
  const lane = plan.ground ? 0 : Math.min(1.1 * width, (0.6 * scale) / plan.agents) * (agent - (plan.agents - 1) / 2);
  const corners = cornersOfRoute(drawing, agent).map(([x, y]): Point => [x + lane, y + lane]);
  const pieces: Line[] = [];
  for (let from = 0; from < corners.length - 1; from += MOST_CORNERS) {
    pieces.push(corners.slice(from, from + MOST_CORNERS + 1));
  }
  const colour = agentColour(agent);
  yield { kind: "lines", lines: pieces, style: { stroke: colour, width } };
  const head = clamp(0.55 * scale, 3, 8);
  // Where lanes lie closer than a head is wide, heads would hide the routes, so they come seldom.
  yield {
    kind: "polygons",
    lines: arrowHeads(corners, head, scale < 3 ? 900 / scale : 10 * head),
    style: { fill: colour },
  };
}

/** The route without its waits and without the vertices along a straight run. */
function cornersOfRoute({ plan: { tracks, agents }, viewport }: Drawing, agent: number): Point[] {
  const corners: Point[] = [];
  for (let at = agent; at < tracks.length; at += agents) {
    if (tracks[at] === tracks[at - agents]) continue;
    const point = viewport.placeVertex(tracks[at]);
    if (corners.length > 1 && goesStraight(corners[corners.length - 2], corners[corners.length - 1], point)) {
      corners.pop();
    }
    corners.push(point);
  }
  return corners;
}

function goesStraight(a: Point, b: Point, c: Point): boolean {
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
  return Math.abs(ux * vy - uy * vx) < 1e-3 * (ux * vx + uy * vy);
}

/** A head in the middle of a straight run, each time that the route has gone `spacing` further. */
function* arrowHeads(corners: Line, head: number, spacing: number): Iterable<Line> {
  for (let i = 1, gone = spacing; i < corners.length; i++) {
    const length = distanceBetween(corners[i - 1], corners[i]);
    gone += length;
    if (gone < spacing || length < head) continue;
    gone = 0;
    yield arrowHead(corners[i - 1], between(corners[i - 1], corners[i], 0.5 + head / 2 / length), head);
  }
}
