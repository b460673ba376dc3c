import { clamp, convexHull, type Point } from "../../geometry.ts";
import { type Layout, pointOf } from "../../layout.ts";
import { type Link, linkFinder } from "../../links.ts";
import { agentColour, agentNumberColour, FONT, type Palette } from "../../palette.ts";
import { type PlanView, teamAt } from "../../plan-view.ts";
import type { Camera } from "./camera.ts";

/** Below this many pixels a unit, links are too short to see, and an outline helps to find the team instead. */
const FAR_SCALE = 3;
const TRAIL_STEPS = 10;
const FOLLOWED_TRAIL_STEPS = 400;

/** What one frame shows of the team. */
export interface Moment {
  /** In steps; between two whole steps the agents are on their way. */
  readonly time: number;
  /** The agent that the camera follows, or -1. */
  readonly followed: number;
  readonly palette: Palette;
}

/** Draws the agents, their trails, and the links or the hyperedge that hold them together. */
export class TeamPainter {
  private readonly layout: Layout;
  private readonly planView: PlanView;
  private readonly findLinks: (team: Int32Array) => Link[];
  private linked: { step: number; links: Link[] } = { step: -1, links: [] };

  constructor(layout: Layout, planView: PlanView) {
    this.layout = layout;
    this.planView = planView;
    this.findLinks = linkFinder(layout.graph, planView.range);
  }

  /** An agent's point on the layout. */
  placeOf(agent: number, time: number): Point {
    const step = Math.floor(time);
    const [from, to] = [step, Math.ceil(time)].map((t) => pointOf(this.layout, teamAt(this.planView, t)[agent]));
    return [from[0] + (time - step) * (to[0] - from[0]), from[1] + (time - step) * (to[1] - from[1])];
  }

  draw(context: CanvasRenderingContext2D, camera: Camera, moment: Moment): void {
    const { time, followed, palette } = moment;
    const radius = clamp((this.layout.grid ? 0.33 : 0.28) * camera.scale, this.layout.grid ? 4 : 5, 15);
    const places = Array.from({ length: this.planView.agents }, (_, agent) =>
      camera.toScreen(this.placeOf(agent, time)),
    );
    context.lineCap = "round";
    context.lineJoin = "round";
    context.lineWidth = clamp(0.3 * radius, 1.5, 3);
    places.forEach((place, agent) => {
      this.drawTrail(context, camera, agent, place, moment);
    });
    if (this.layout.hyperedgeCount !== undefined) drawOutline(context, places, radius + 6, palette);
    else if (camera.scale < FAR_SCALE) drawOutline(context, places, radius + 9, palette);
    else this.drawLinks(context, places, radius, moment);

    context.font = `600 ${Math.round(1.15 * radius)}px ${FONT}`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    places.forEach(([x, y], agent) => {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.strokeStyle = agent === followed ? palette.text : palette.rim;
      context.lineWidth = agent === followed ? 5 : 2;
      context.stroke();
      context.fillStyle = agentColour(agent);
      context.fill();
      context.fillStyle = agentNumberColour(agent);
      if (radius >= 5.5) context.fillText(String(agent), x, y + 0.05 * radius, 1.6 * radius);
    });
  }

  private drawTrail(
    context: CanvasRenderingContext2D,
    camera: Camera,
    agent: number,
    head: Point,
    moment: Moment,
  ): void {
    const { tracks, agents } = this.planView;
    const step = Math.floor(moment.time);
    const length = agent === moment.followed ? FOLLOWED_TRAIL_STEPS : TRAIL_STEPS;
    context.strokeStyle = agentColour(agent);
    context.globalAlpha = 0.3;
    // Where the shorter strokes lie over the longer, the trail is darker: it fades behind the agent.
    for (const share of [1, 0.6, 0.3]) {
      context.beginPath();
      context.moveTo(...head);
      for (let t = step; t >= 0 && t > step - share * length; t--) {
        context.lineTo(...camera.toScreen(pointOf(this.layout, tracks[t * agents + agent])));
      }
      context.stroke();
    }
    context.globalAlpha = 1;
  }

  private drawLinks(context: CanvasRenderingContext2D, places: Point[], radius: number, moment: Moment): void {
    const step = Math.round(moment.time);
    if (this.linked.step !== step) this.linked = { step, links: this.findLinks(teamAt(this.planView, step)) };
    context.strokeStyle = moment.palette.text;
    for (const [agent, other, hops] of this.linked.links) {
      context.lineWidth = Math.max(1.5, (hops > 1 ? 0.2 : 0.36) * radius);
      context.setLineDash(hops > 1 ? [context.lineWidth, 2 * context.lineWidth] : []);
      context.beginPath();
      context.moveTo(...places[agent]);
      context.lineTo(...places[other]);
      context.stroke();
    }
    context.setLineDash([]);
  }
}

/** A rounded outline round the team. */
function drawOutline(context: CanvasRenderingContext2D, places: Point[], margin: number, palette: Palette): void {
  const hull = convexHull(places);
  const outwards = (from: Point, to: Point): number => Math.atan2(to[1] - from[1], to[0] - from[0]) - Math.PI / 2;
  context.beginPath();
  hull.forEach((corner, i) => {
    const start = outwards(hull[(i + hull.length - 1) % hull.length], corner);
    // The slack keeps a corner that is straight but for rounding from becoming a whole circle.
    const turn = (outwards(corner, hull[(i + 1) % hull.length]) - start + 2 * Math.PI + 1e-6) % (2 * Math.PI);
    context.arc(...corner, margin, start, start + (hull.length === 1 ? 2 * Math.PI : turn));
  });
  context.closePath();
  context.fillStyle = context.strokeStyle = palette.accent;
  context.lineWidth = 1.5;
  context.stroke();
  context.globalAlpha = 0.22;
  context.fill();
  context.globalAlpha = 1;
}
