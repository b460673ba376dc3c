import type { Point } from "../../geometry.ts";
import type { Layout } from "../../layout.ts";
import type { PlanView } from "../../plan-view.ts";
import { visitTimesOf } from "../../visit-times.ts";
import type { Camera } from "../canvas/camera.ts";
import { type GestureListener, listenForGestures } from "../canvas/gestures.ts";
import { Renderer, type Scene } from "../canvas/renderer.ts";
import { byId } from "../dom.ts";
import { wantsReducedMotion, watchPalette } from "../preferences.ts";
import { Clock, SPEEDS } from "./clock.ts";
import { connectControls } from "./controls.ts";
import { showPlan, showScale, showStep, showTip } from "./readouts.ts";

/** Pixels a cell when the camera begins to follow an agent, unless it is closer already. */
const FOLLOWING_SCALE = 22;

/** The part that both pages share: it shows a layout and plays a plan on it. It draws only when something changes. */
export class Player {
  readonly clock = new Clock();
  readonly camera: Camera;
  /** Lets a page take over strokes on the canvas, as {@link GestureListener.press} says. */
  onPress?: GestureListener["press"];
  private readonly renderer: Renderer;
  private scene?: Scene;
  private followed = -1;
  private marked: readonly number[] = [];
  private pointer?: Point;
  private isFrameDue = false;

  constructor() {
    const canvas = byId<HTMLCanvasElement>("canvas");
    this.renderer = new Renderer(canvas);
    this.camera = this.renderer.camera;
    connectControls(this);
    listenForGestures(canvas, {
      press: (at) => this.onPress?.(at),
      pan: (dx, dy) => this.pan(dx, dy),
      zoom: (factor, about) => {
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
  show(title: string, layout: Layout, planView?: PlanView): void {
    if (JSON.stringify(layout.bounds) !== JSON.stringify(this.scene?.layout.bounds)) this.camera.fit(layout.bounds);
    this.scene = { layout, run: planView && { planView, coverage: visitTimesOf(planView) } };
    this.marked = [];
    this.renderer.show(this.scene);
    this.clock.reset(planView?.steps ?? 0);
    showPlan(title, this.scene);

    const agents = planView?.agents ?? 0;
    const follow = byId<HTMLSelectElement>("follow");
    if (follow.length !== agents + 1) {
      const names = Array.from({ length: agents }, (_, agent) => `Agent ${agent}`);
      follow.replaceChildren(new Option("Nobody"));
      for (const name of names) follow.add(new Option(name));
      this.followed = -1;
    }
    byId<HTMLFieldSetElement>("transport").disabled = !planView;
    this.refresh();
  }

  /** Shows another plan from the same share of its way, and goes on playing if it was. */
  swapPlan(title: string, layout: Layout, planView: PlanView): void {
    const { time, end, speed, isPlaying } = this.clock;
    this.show(title, layout, planView);
    this.clock.seek(time === end ? planView.steps : (planView.steps * time) / end);
    if (!isPlaying) return;
    this.clock.speed = speed;
    this.clock.play();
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

  /** Rings some vertices until the next `show`. */
  mark(vertices: readonly number[]): void {
    this.marked = vertices;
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
    const isFinal = this.renderer.draw(time, this.followed, hovered < 0 ? this.marked : [...this.marked, hovered]);
    showTip(scene, hovered, pointer ?? [0, 0]);
    showStep(scene, time);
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
