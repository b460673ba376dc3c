import { InputError, option } from "../../base/input-error.ts";
import { counted, countedVertices } from "../../base/text.ts";
import { clamp } from "../../graph/segments.ts";
import type { Box } from "../geometry.ts";
import type { Layout } from "../layout.ts";
import { agentColour, agentNumberColour } from "../palette.ts";
import { basePointOf, linkFinder, type PlanView, teamAt } from "../plan-view.ts";
import { visitsOf } from "../timeline.ts";
import { captionShapes, mapShapes, vertexShapes } from "./map.ts";
import { arrow, hyperedgeShape, LINK, LONG_LINK, stationMarks } from "./marks.ts";
import { FIGURE_WIDTH, group, MARGIN, type Shape, text } from "./shapes.ts";
import { type Drawing, type Viewport, viewportFor } from "./viewport.ts";

const MOST_STEPS = 59;
const MOST_VERTICES = 400;
const HEADING = 16;
const GAP = 7;
/** Panels are set in as many columns as leave each vertex this much room, and in more where a page is too short. */
const WANTED_SCALE = 30;
const LEAST_SCALE = 18;
const MOST_COLUMNS = 6;
const PAGE_HEIGHT = 840;

/** A panel for each step, in rows, with the last panel's drawing and the bottom of them all. */
export function panelShapes(
  layout: Layout,
  plan: PlanView,
  bounds: Box,
): { shapes: Shape[]; drawing: Drawing; bottom: number } {
  if (plan.steps > MOST_STEPS || layout.graph.vertexCount > MOST_VERTICES) {
    throw new InputError(
      "too-large",
      `${option("panels")} draws up to ${MOST_STEPS} steps on ${MOST_VERTICES} vertices, and this plan has ` +
        `${counted(plan.steps, "step")} on ${countedVertices(layout.graph.vertexCount)}. Leave it out.`,
    );
  }
  const count = plan.steps + 1;
  const room = FIGURE_WIDTH - 2 * MARGIN;
  const gridOf = (most: number) => {
    const rows = Math.ceil(count / most);
    const columns = Math.ceil(count / rows);
    const width = room / columns - 2 * GAP;
    const viewportAt = (x: number, y: number): Viewport =>
      viewportFor(layout, bounds, { x, y, width, height: Math.min(260, 1.3 * width) });
    return { rows, columns, width, viewportAt, rowHeight: viewportAt(0, 0).box.height + HEADING + 2 * GAP };
  };
  const columnsAt = (scale: number): number =>
    clamp(Math.floor(room / (scale * bounds.width + 2 * GAP)), count > 4 ? 2 : 1, MOST_COLUMNS);
  let most = columnsAt(WANTED_SCALE);
  while (most < columnsAt(LEAST_SCALE) && gridOf(most).rows * gridOf(most).rowHeight > PAGE_HEIGHT) most++;
  const { rows, columns, width, viewportAt, rowHeight } = gridOf(most);
  const drawingAt = (x: number, y: number): Drawing => ({ layout, plan, viewport: viewportAt(x, y) });
  const drawings = Array.from({ length: count }, (_, step) =>
    drawingAt(
      MARGIN + GAP + (step % columns) * (width + 2 * GAP),
      MARGIN + HEADING + Math.floor(step / columns) * rowHeight,
    ),
  );
  const shapes = drawings.map((drawing, step) => group(`step-${step}`, panel(drawing, step)));
  return { shapes, drawing: drawings[plan.steps], bottom: MARGIN + rows * rowHeight - GAP };
}

/** The ground visited so far, the team and its links, and the moves that brought it here. */
function* panel(drawing: Drawing, step: number): Iterable<Shape> {
  const { layout, plan, viewport } = drawing;
  const { box, placeVertex } = viewport;
  const { first } = visitsOf(plan);
  const visited = (v: number): boolean => first[v] < (step + 1) * plan.agents;
  const team = teamAt(plan, step);
  const places = Array.from(team, placeVertex);
  const radius = clamp(0.24 * viewport.scale, 3, 8);
  yield text([box.x + box.width / 2, box.y - HEADING / 2], `Step ${step}`, { isBold: true, isCentred: true });
  yield* mapShapes(drawing, visited);
  if (layout.hyperedgeCount !== undefined) yield hyperedgeShape(drawing, step);
  else {
    const base = basePointOf(layout, plan);
    const radios = base ? [...places, viewport.place(base)] : places;
    for (const [a, b, hops] of linkFinder(layout, plan)(team)) {
      yield { kind: "lines", lines: [[radios[a], radios[b]]], style: hops > 1 ? LONG_LINK : LINK };
    }
  }
  yield* vertexShapes(drawing, visited);
  yield* stationMarks(drawing);
  for (const [agent, v] of step > 0 ? teamAt(plan, step - 1).entries() : []) {
    yield* arrow(placeVertex(v), places[agent], radius, agentColour(agent));
  }
  for (const [agent, at] of places.entries()) {
    yield { kind: "disc", at, radius, style: { fill: agentColour(agent) } };
    if (radius >= 5)
      yield text(at, String(agent), { size: 1.3 * radius, colour: agentNumberColour(agent), isCentred: true });
  }
  yield* captionShapes(drawing, radius, 8);
}
