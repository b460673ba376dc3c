import { counted } from "../../../base/text.ts";
import type { Point } from "../../../graph/segments.ts";
import { agentName } from "../../labels.ts";
import { boundsWith, type Layout } from "../../layout.ts";
import { basePointOf, type PlanView } from "../../plan-view.ts";
import { Timeline } from "../../timeline.ts";
import type { Camera } from "../canvas/camera.ts";
import { type GestureListener, listenForGestures } from "../canvas/gestures.ts";
import { type Overlay, Renderer, type Scene } from "../canvas/renderer.ts";
import { byId } from "../dom.ts";
import { wantsReducedMotion, watchPalette } from "../preferences.ts";
import { Clock, SPEEDS } from "./clock.ts";
import { connectControls } from "./controls.ts";
import { fitKeyToScale, showKey } from "./key.ts";
import { showPlan, showScale, showTime } from "./readouts.ts";
import { showTip } from "./tips.ts";

/** Pixels a cell when the camera begins to follow an agent, unless it is closer already. */
const FOLLOWING_SCALE = 22;

/** The part that both pages share: it shows a layout and plays a plan on it. It draws only when something changes. */
export class Player {
  readonly clock = new Clock();
  readonly camera: Camera;
  /** Lets a page take over strokes and taps on the canvas. */
  tools?: Pick<GestureListener, "press" | "tap">;
  private readonly renderer: Renderer;
  private scene?: Scene;
  private followed = -1;
  private title = "";
  private bounds = "";
  private wantsSeconds = true;
  private overlay: Overlay = {};
  private pointer?: Point;
  private isFrameDue = false;

  constructor() {
    const canvas = byId<HTMLCanvasElement>("canvas");
    this.renderer = new Renderer(canvas);
    this.camera = this.renderer.camera;
    connectControls(this);
    listenForGestures(canvas, {
      press: (at) => this.tools?.press(at),
      tap: (at) => this.tools?.tap(at),
      pan: (dx, dy) => this.pan(dx, dy),
      zoom: (factor, about, [dx, dy] = [0, 0]) => {
        // A followed agent is back in the middle by the next frame.
        this.camera.pan(dx, dy);
        this.camera.zoom(factor, about);
        this.refresh();
      },
      hover: (at) => {
        this.pointer = at;
        this.refresh();
      },
    });
    new ResizeObserver(() => {
      this.camera.resize(canvas.clientWidth, canvas.clientHeight);
      this.refresh();
    }).observe(canvas);
    watchPalette(() => {
      if (this.scene) this.renderer.show(this.scene);
      this.refresh();
    });
  }

  /** Shows a layout, paused at the start of its plan. The camera stays while the layout keeps its bounds. */
  show(title: string, layout: Layout, plan?: PlanView): void {
    const bounds = boundsWith(layout.bounds, plan && basePointOf(layout, plan));
    if (JSON.stringify(bounds) !== this.bounds) this.camera.fit(bounds);
    this.bounds = JSON.stringify(bounds);
    this.title = title;
    const timeline = plan && new Timeline(plan, this.wantsSeconds);
    this.scene = { layout, timeline };
    this.renderer.show(this.scene);
    this.clock.reset(timeline?.end ?? 0);
    showPlan(title, this.scene);
    showKey(this.scene);

    const names = plan ? Array.from({ length: plan.agents }, (_, agent) => agentName(plan, agent, "Agent")) : [];
    if (fillMenu("follow", ["Nobody", ...names])) this.followed = -1;
    const speeds = SPEEDS.map((speed) => (timeline?.isInSeconds ? `${speed}×` : `${counted(speed, "step")}/s`));
    fillMenu("speed", speeds, SPEEDS);
    byId<HTMLFieldSetElement>("transport").disabled = !plan;
    this.refresh();
  }

  /** Shows another plan from the same share of its way, and goes on playing if it was. */
  swapPlan(title: string, layout: Layout, plan: PlanView): void {
    const { time, end, speed, isPlaying } = this.clock;
    this.show(title, layout, plan);
    this.clock.seek(time === end ? this.clock.end : (this.clock.end * time) / end);
    if (!isPlaying) return;
    this.clock.speed = speed;
    this.clock.play();
  }

  useSeconds(isInSeconds: boolean): void {
    this.wantsSeconds = isInSeconds;
    const { layout, timeline: before } = this.scene ?? {};
    if (!layout || !before) return;
    const { time, end, speed, isPlaying } = this.clock;
    const { agents } = before.plan;
    this.show(this.title, layout, before.plan);
    // The moment is that of the agent that is furthest behind, and the replay goes on at about the same pace.
    const step = Math.floor(Math.min(...Array.from({ length: agents }, (_, agent) => before.progressOf(agent, time))));
    const times = Array.from(
      { length: agents },
      (_, agent) => this.scene?.timeline?.timeOf(step * agents + agent) ?? 0,
    );
    this.clock.seek(Math.ceil(Math.max(...times)));
    const errorOf = (each: number): number => Math.abs(Math.log((each * end) / speed / this.clock.end));
    this.clock.speed = SPEEDS.reduce((a, b) => (errorOf(b) < errorOf(a) ? b : a));
    if (isPlaying) this.clock.play();
  }

  toggleRoutes(): void {
    this.mark({ hasRoutes: !this.overlay.hasRoutes });
    byId("routes").ariaPressed = String(this.overlay.hasRoutes);
  }

  toggleTip(): void {
    this.pointer = this.pointer ? undefined : [this.camera.width / 2, this.camera.height / 2];
  }

  /** Plays, unless the reader has asked for less motion. */
  autoplay(): void {
    if (!wantsReducedMotion()) this.clock.play();
    this.refresh();
  }

  /** Keeps an agent in the middle of the canvas; nobody for -1. */
  follow(agent: number): void {
    if (agent >= 0 && this.followed < 0) this.camera.zoom(Math.max(1, FOLLOWING_SCALE / this.camera.scale));
    this.followed = agent;
  }

  pan(dx: number, dy: number): void {
    this.followed = -1;
    this.camera.pan(dx, dy);
    this.refresh();
  }

  fit(): void {
    this.followed = -1;
    this.camera.fit();
  }

  /** Changes the given parts of the overlay. */
  mark(overlay: Overlay): void {
    this.overlay = { ...this.overlay, ...overlay };
    this.refresh();
  }

  /** The vertex at a point of the canvas, or -1. */
  vertexAt(point: Point): number {
    return this.renderer.vertexAt(point);
  }

  /** Asks for a frame. Call it after changing the clock or the camera. */
  refresh(): void {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    requestAnimationFrame((nowMs) => {
      this.isFrameDue = false;
      if (this.scene) this.drawFrame(this.scene, nowMs);
    });
  }

  private drawFrame(scene: Scene, nowMs: number): void {
    const { clock, pointer } = this;
    clock.tick(nowMs);
    const time = wantsReducedMotion() ? Math.floor(clock.time) : clock.time;
    const hovered = pointer ? this.vertexAt(pointer) : -1;
    const isFinal = this.renderer.draw(time, this.followed, hovered, this.overlay);
    showTip(scene, this.camera, hovered, pointer);
    showTime(scene, time);
    fitKeyToScale(scene, this.camera.scale);
    showScale(scene.layout, this.camera.scale);
    this.showControls();
    if (clock.isPlaying || !isFinal) this.refresh();
  }

  private showControls(): void {
    const { isPlaying, speed } = this.clock;
    byId("play").ariaLabel = isPlaying ? "Pause" : "Play";
    byId("play").classList.toggle("playing", isPlaying);
    // Setting a menu that is open would take the reader's highlight away.
    const choose = (id: string, index: number): void => {
      const menu = byId<HTMLSelectElement>(id);
      if (menu.dataset.shown !== String(index) || menu !== document.activeElement) menu.selectedIndex = index;
      menu.dataset.shown = String(index);
    };
    choose("speed", SPEEDS.indexOf(speed));
    choose("follow", this.followed + 1);
  }
}

/** Returns whether the menu changed. One that is open would close if it were filled again. */
function fillMenu(id: string, names: readonly string[], values?: readonly number[]): boolean {
  const menu = byId<HTMLSelectElement>(id);
  if (menu.length === names.length && names.every((name, i) => menu.options[i].textContent === name)) return false;
  menu.replaceChildren();
  for (const [i, name] of names.entries()) menu.add(new Option(name, String(values?.[i] ?? name)));
  delete menu.dataset.shown;
  return true;
}
