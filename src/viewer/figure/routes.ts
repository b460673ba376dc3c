import { clamp, convexHull, type Point } from "../geometry.ts";
import type { Layout } from "../layout.ts";
import { agentColour, LIGHT } from "../palette.ts";
import { type PlanView, teamAt } from "../plan-view.ts";
import { pair, paths, short, type Viewport } from "./viewport.ts";

/** Each agent's route, and under them, in a hypergraph, the hyperedges that the team fills. */
export function* writeRoutes(layout: Layout, planView: PlanView, sheet: Viewport): Iterable<string> {
  if (layout.hyperedgeCount !== undefined) {
    const colour = LIGHT.visitedVertex;
    yield `<g id="hyperedges" fill="${colour}" fill-opacity=".2">\n`;
    for (let step = 0; step <= planView.steps; step++) {
      yield `<path d="M${convexHull(Array.from(teamAt(planView, step), sheet.placeVertex))
        .map(pair)
        .join(" ")}z"/>\n`;
    }
    yield "</g>\n";
  }
  const width = short(routeWidth(layout, sheet));
  for (let agent = 0; agent < planView.agents; agent++) {
    yield `<g id="agent-${agent}" fill="none" stroke="${agentColour(agent)}">\n`;
    yield* paths(route(planView, agent, sheet, laneOf(layout, planView, agent, sheet)), `stroke-width="${width}"`);
    yield "</g>\n";
  }
}

/** A disc where each agent starts and a square where it ends. */
export function* writeEnds(planView: PlanView, sheet: Viewport): Iterable<string> {
  const size = clamp(0.26 * sheet.scale, 3.5, 6);
  const last = teamAt(planView, planView.steps);
  yield `<g id="ends">\n`;
  for (const [agent, v] of last.entries()) yield endMark(sheet.placeVertex(v), size, agentColour(agent));
  yield `</g>\n<g id="starts">\n`;
  for (const [agent, v] of teamAt(planView, 0).entries()) {
    // A team that returns shows both marks, one inside the other.
    yield startMark(sheet.placeVertex(v), last.includes(v) ? 0.65 * size : size, agentColour(agent));
  }
  yield "</g>\n";
}

export function startMark([x, y]: Point, radius: number, colour: string): string {
  return `<circle cx="${short(x)}" cy="${short(y)}" r="${short(radius)}" fill="${colour}" stroke="${LIGHT.text}"/>\n`;
}

export function endMark([x, y]: Point, radius: number, colour: string): string {
  const side = short(2 * radius);
  const square = `M${pair([x - radius, y - radius])}h${side}v${side}h-${side}z`;
  return `<path d="${square}" fill="${LIGHT.floor}" stroke="${colour}" stroke-width="2"/>\n`;
}

function routeWidth(layout: Layout, { scale }: Viewport): number {
  return layout.grid ? clamp(0.11 * scale, Math.min(0.6, 0.7 * scale), 2.4) : clamp(0.06 * scale, 0.6, 1.8);
}

/** How far an agent's route is set off from the vertices, so that routes over the same ground lie side by side. */
function laneOf(layout: Layout, { agents }: PlanView, agent: number, sheet: Viewport): number {
  const gap = Math.min(1.1 * routeWidth(layout, sheet), (0.6 * sheet.scale) / agents);
  return gap * (agent - (agents - 1) / 2);
}

/** The route in connected pieces, without its waits and without the vertices along a straight run. */
function* route({ tracks, agents, steps }: PlanView, agent: number, sheet: Viewport, lane: number): Iterable<string> {
  const corners: Point[] = [];
  for (let step = 0; step <= steps; step++) {
    const v = tracks[step * agents + agent];
    if (step > 0 && v === tracks[(step - 1) * agents + agent]) continue;
    const [x, y] = sheet.placeVertex(v);
    const point: Point = [x + lane, y + lane];
    if (corners.length > 1 && goesStraight(corners[corners.length - 2], corners[corners.length - 1], point)) {
      corners.pop();
    }
    corners.push(point);
  }
  for (let from = 0; from < corners.length - 1; from += 1000) {
    const piece = corners.slice(from, from + 1001);
    yield `M${piece.map(pair).join(" ")}`;
  }
}

function goesStraight(a: Point, b: Point, c: Point): boolean {
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
  return Math.abs(ux * vy - uy * vx) < 1e-6 * (ux * vx + uy * vy);
}
