import { between, clamp, distanceBetween, type Point } from "../../../graph/segments.ts";
import { HIDDEN, type Link } from "../../../model/contact/links.ts";
import { convexHull } from "../../geometry.ts";
import { type Layout, pointOf } from "../../layout.ts";
import { agentColour, agentNumberColour, FONT, type Palette } from "../../palette.ts";
import { basePointOf, linkFinder } from "../../plan-view.ts";
import type { Timeline } from "../../timeline.ts";
import type { Camera } from "./camera.ts";
import { drawArea } from "./site.ts";
import { agentRadius, needsHalo } from "./sizes.ts";

const TRAIL_STEPS = 10;
/** Seen from afar, a trail is as many steps as make this many pixels. */
const TRAIL_PIXELS = 120;
const FOLLOWED_TRAIL_STEPS = 400;
const RAYS = 180;
const STRIDES_A_RAY = 200;
const LEAST_WALL_INK = 40;
const HALO_PIXELS = 11;
/** A larger team is a crowd: its trails stay short, and it gets one halo. */
const MOST_AGENTS_APART = 64;

/** Draws the agents, their trails, the base, and the links or the hyperedge that hold them together. */
export class TeamLayer {
  private readonly findLinks: (team: Int32Array) => Link[];
  private readonly cells: ReadonlySet<number> = new Set(this.timeline.plan.sensorRange ? this.layout.grid?.cellOf : []);
  private linked: { team: Int32Array; links: Link[] } = { team: new Int32Array(), links: [] };

  constructor(
    private readonly layout: Layout,
    private readonly timeline: Timeline,
    private readonly palette: Palette,
  ) {
    this.findLinks = linkFinder(layout, timeline.plan, timeline.isInSeconds);
  }

  /** An agent's point on the layout. */
  placeOf(agent: number, time: number): Point {
    const progress = this.timeline.progressOf(agent, time);
    return between(this.pointAt(agent, Math.floor(progress)), this.pointAt(agent, Math.ceil(progress)), progress % 1);
  }

  /** `followed` is the agent that the camera follows, or -1. */
  draw(context: CanvasRenderingContext2D, camera: Camera, time: number, followed: number, hasRoutes: boolean): void {
    const { layout, palette, timeline } = this;
    const radius = agentRadius(layout, camera.scale);
    const places = Array.from({ length: timeline.plan.agents }, (_, agent) =>
      camera.toScreen(this.placeOf(agent, time)),
    );
    const basePoint = basePointOf(layout, timeline.plan);
    const base = basePoint && camera.toScreen(basePoint);
    Object.assign(context, { lineCap: "round", lineJoin: "round", lineWidth: clamp(0.4 * radius, 1.5, 3) });
    const isCrowd = places.length > MOST_AGENTS_APART;
    const trail = isCrowd ? TRAIL_STEPS : clamp(TRAIL_PIXELS / camera.scale, TRAIL_STEPS, FOLLOWED_TRAIL_STEPS);
    places.forEach((place, agent) => {
      this.drawView(context, camera, agent, time);
      if (hasRoutes) this.drawRoute(context, camera, agent);
      else this.drawTrail(context, camera, agent, place, time, agent === followed ? FOLLOWED_TRAIL_STEPS : trail);
    });
    if (layout.hyperedgeCount !== undefined) drawOutline(context, places, radius + 6, palette);
    else {
      const groups = needsHalo(camera.scale) ? (isCrowd ? [places] : groupsOf(places, 2 * (radius + HALO_PIXELS))) : [];
      for (const group of groups) drawOutline(context, group, radius + HALO_PIXELS, palette);
      this.drawLinks(context, base ? [...places, base] : places, radius, time);
    }
    // Larger than an agent, which may stand on it.
    if (base) drawBase(context, base, 2.2 * radius, palette);

    context.font = `600 ${Math.round(Math.max(8, 1.15 * radius))}px ${FONT}`;
    Object.assign(context, { textAlign: "center", textBaseline: "middle" });
    places.forEach(([x, y], agent) => {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.strokeStyle = agent === followed ? palette.text : palette.rim;
      context.lineWidth = agent === followed ? 5 : 2;
      context.stroke();
      context.fillStyle = agentColour(agent);
      context.fill();
      context.fillStyle = agentNumberColour(agent);
      const name = timeline.plan.names?.[agent];
      context.fillText(name ? [...name][0] : String(agent), x, y + 0.05 * radius, 1.6 * radius);
      const { charge } = timeline.chargeOf(agent, time) ?? {};
      context.beginPath();
      context.arc(x, y, radius + 3.5, -Math.PI / 2, 2 * Math.PI * (charge ?? 0) - Math.PI / 2);
      Object.assign(context, { strokeStyle: palette.zone, lineWidth: 3 });
      if (charge) context.stroke();
      if (!name || isCrowd) return;
      Object.assign(context, { fillStyle: palette.text, strokeStyle: palette.floor });
      context.strokeText(name, x, y - 1.6 * radius - 7, 120);
      context.fillText(name, x, y - 1.6 * radius - 7, 120);
    });
  }

  private drawRoute(context: CanvasRenderingContext2D, camera: Camera, agent: number): void {
    context.beginPath();
    for (let step = 0; step <= this.timeline.plan.steps; step++)
      context.lineTo(...camera.toScreen(this.pointAt(agent, step)));
    Object.assign(context, { strokeStyle: agentColour(agent), lineWidth: 1.5 });
    context.stroke();
  }

  /** What a sensor sees, by rays that end at the walls as they are drawn. */
  private drawView(context: CanvasRenderingContext2D, camera: Camera, agent: number, time: number): void {
    const range = (this.timeline.plan.sensorRange ?? 0) / (this.layout.frame?.unit ?? 1);
    if (range === 0) return;
    const eye = this.placeOf(agent, time);
    const ends = Array.from({ length: RAYS }, (_, ray) => {
      const angle = (2 * Math.PI * ray) / RAYS;
      const end: Point = [eye[0] + range * Math.cos(angle), eye[1] + range * Math.sin(angle)];
      let stride = 1;
      while (stride < STRIDES_A_RAY && !this.isWall(between(eye, end, stride / STRIDES_A_RAY))) stride++;
      return between(eye, end, stride / STRIDES_A_RAY);
    });
    drawArea(context, camera, [ends], { colour: "transparent", fill: agentColour(agent), opacity: 0.22 });
  }

  private isWall([x, y]: Point): boolean {
    const { image, grid } = this.layout;
    if (grid) return !(x >= 0 && x < grid.width && this.cells.has(Math.floor(y) * grid.width + Math.floor(x)));
    if (!image) return false;
    const { box, width, height, ink } = image;
    const [column, row] = [((x - box.x) / box.width) * width, ((y - box.y) / box.height) * height].map(Math.floor);
    return !(ink[row * width + column] < LEAST_WALL_INK);
  }

  private pointAt(agent: number, step: number): Point {
    const { tracks, agents } = this.timeline.plan;
    return pointOf(this.layout, tracks[step * agents + agent]);
  }

  private drawTrail(
    context: CanvasRenderingContext2D,
    camera: Camera,
    agent: number,
    head: Point,
    time: number,
    length: number,
  ): void {
    const step = Math.floor(this.timeline.progressOf(agent, time));
    context.strokeStyle = agentColour(agent);
    context.globalAlpha = 0.3;
    // Where the shorter strokes lie over the longer, the trail is darker: it fades behind the agent.
    for (const share of [1, 0.6, 0.3]) {
      context.beginPath();
      context.moveTo(...head);
      for (let t = step; t >= 0 && t > step - share * length; t--)
        context.lineTo(...camera.toScreen(this.pointAt(agent, t)));
      context.stroke();
    }
    context.globalAlpha = 1;
  }

  private drawLinks(context: CanvasRenderingContext2D, radios: Point[], radius: number, time: number): void {
    const { timeline } = this;
    const { tracks, agents } = timeline.plan;
    const team = new Int32Array(agents).map(
      (_, agent) => tracks[Math.round(timeline.progressOf(agent, time)) * agents + agent],
    );
    if (team.some((v, agent) => v !== this.linked.team[agent])) this.linked = { team, links: this.findLinks(team) };
    for (const [one, other, hops] of this.linked.links) {
      const isLong = hops > 1 || hops === HIDDEN || this.layout.robot !== undefined;
      context.strokeStyle = hops === HIDDEN ? this.palette.keepOut : this.palette.text;
      context.lineWidth = clamp((isLong ? 0.2 : 0.36) * radius, 1.5, 5);
      context.setLineDash(isLong ? [2 * context.lineWidth, 2.5 * context.lineWidth] : []);
      context.beginPath();
      context.moveTo(...radios[one]);
      context.lineTo(...radios[other]);
      context.stroke();
    }
    context.setLineDash([]);
  }
}

/** The places in groups, so that any two within `gap` share one. */
function groupsOf(places: readonly Point[], gap: number): Point[][] {
  const groups: Point[][] = [];
  for (let rest = places; rest.length > 0; ) {
    const group = [rest[0]];
    rest = rest.slice(1);
    for (let i = 0; i < group.length && rest.length > 0; i++) {
      const isNear = (place: Point): boolean => distanceBetween(place, group[i]) <= gap;
      group.push(...rest.filter(isNear));
      rest = rest.filter((place) => !isNear(place));
    }
    groups.push(group);
  }
  return groups;
}

function drawBase(context: CanvasRenderingContext2D, [x, y]: Point, radius: number, palette: Palette): void {
  context.beginPath();
  context.moveTo(x, y - 1.2 * radius);
  context.lineTo(x + radius, y + 0.7 * radius);
  context.lineTo(x - radius, y + 0.7 * radius);
  context.closePath();
  Object.assign(context, { fillStyle: palette.base, strokeStyle: palette.rim, lineWidth: 3 });
  context.stroke();
  context.fill();
}

/** A rounded outline round some places. */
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
  context.lineWidth = 2;
  context.stroke();
  context.globalAlpha = 0.22;
  context.fill();
  context.globalAlpha = 1;
}
