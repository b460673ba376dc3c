import { between, distanceBetween, type Point } from "../../../graph/segments.ts";

/** A stroke that has been claimed. */
export interface Stroke {
  move(to: Point): void;
  end(): void;
}

/** What a mouse, pen or fingers do on the canvas. Points are in the canvas's CSS pixels. */
export interface GestureListener {
  /** One pointer goes down. Returning a stroke claims it, and it then neither pans nor taps. */
  press(at: Point): Stroke | undefined;
  /** One pointer has gone down and up without a drag. */
  tap(at: Point): void;
  pan(dx: number, dy: number): void;
  /** `shift` is how far the middle of a pinch has moved. */
  zoom(factor: number, about: Point, shift?: Point): void;
  /** Without a point when the pointer has left. */
  hover(at?: Point): void;
}

/** A press that wanders no further than this is a tap. A finger wanders while the second of a pinch comes down. */
const TAP_PIXELS = 4;
const TOUCH_TAP_PIXELS = 14;

export function listenForGestures(canvas: HTMLCanvasElement, listener: GestureListener): void {
  const pressed = new Map<number, Point>();
  let stroke: Stroke | undefined;
  /** A pinch lasts until both fingers have lifted. */
  let gesture: "tap" | "drag" | "pinch" = "tap";
  const pointOf = (event: MouseEvent): Point => [event.offsetX, event.offsetY];
  const endStroke = (): void => {
    stroke?.end();
    stroke = undefined;
  };

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    endStroke();
    gesture = pressed.size > 1 ? "pinch" : "tap";
    stroke = gesture === "tap" && event.button === 0 ? listener.press(pointOf(event)) : undefined;
    listener.hover(stroke || gesture === "pinch" ? undefined : pointOf(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const at = pointOf(event);
    const before = pressed.get(event.pointerId);
    if (!before) return listener.hover(at);
    if (stroke) return stroke.move(at);
    if (gesture === "tap") {
      if (distanceBetween(at, before) <= (event.pointerType === "touch" ? TOUCH_TAP_PIXELS : TAP_PIXELS)) return;
      gesture = "drag";
    }
    pressed.set(event.pointerId, at);
    listener.hover();
    const [dx, dy] = [at[0] - before[0], at[1] - before[1]];
    const other = [...pressed.values()].find((point) => point !== at);
    if (gesture === "drag") listener.pan(dx, dy);
    else if (other && distanceBetween(before, other) > 0) {
      listener.zoom(distanceBetween(at, other) / distanceBetween(before, other), between(at, other, 0.5), [
        dx / 2,
        dy / 2,
      ]);
    }
  });
  for (const name of ["pointerup", "pointercancel"] as const) {
    canvas.addEventListener(name, (event) => {
      const isTap = pressed.delete(event.pointerId) && name === "pointerup" && gesture === "tap" && event.button === 0;
      if (isTap && !stroke) listener.tap(pointOf(event));
      endStroke();
    });
  }
  canvas.addEventListener("pointerleave", (event) => {
    // A finger leaves as it lifts, and what it tapped should stay named.
    if (event.pointerType !== "touch") listener.hover();
  });
  const zoomByWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad arrives as small turns of the wheel with the control key.
    listener.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), pointOf(event));
  };
  canvas.addEventListener("wheel", zoomByWheel, { passive: false });
}
