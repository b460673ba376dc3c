import type { Point } from "../../geometry.ts";

/** What a mouse, pen or fingers do on the canvas. Points are in the canvas's CSS pixels. */
export interface GestureListener {
  /** One pointer goes down. Returning a function claims the stroke, which then goes to it and does not pan. */
  press(at: Point): ((to: Point) => void) | undefined;
  pan(dx: number, dy: number): void;
  zoom(factor: number, about: Point): void;
  /** Without a point when the pointer has left. */
  hover(at?: Point): void;
}

/** A press that wanders no further than this is a tap. */
const TAP_PIXELS = 4;

export function listenForGestures(canvas: HTMLCanvasElement, listener: GestureListener): void {
  const pressed = new Map<number, Point>();
  let stroke: ((to: Point) => void) | undefined;
  let isDragging = false;
  const pointOf = (event: MouseEvent): Point => [event.offsetX, event.offsetY];
  const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    isDragging = false;
    stroke = pressed.size === 1 && event.button === 0 ? listener.press(pointOf(event)) : undefined;
    listener.hover(stroke ? undefined : pointOf(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const at = pointOf(event);
    const before = pressed.get(event.pointerId);
    if (!before) return listener.hover(at);
    if (stroke) return stroke(at);
    isDragging ||= distance(at, before) > TAP_PIXELS;
    if (!isDragging) return;
    pressed.set(event.pointerId, at);
    listener.hover();
    listener.pan((at[0] - before[0]) / pressed.size, (at[1] - before[1]) / pressed.size);
    const other = [...pressed.values()].find((point) => point !== at);
    if (other && distance(before, other) > 0) {
      listener.zoom(distance(at, other) / distance(before, other), [(at[0] + other[0]) / 2, (at[1] + other[1]) / 2]);
    }
  });
  for (const name of ["pointerup", "pointercancel"] as const) {
    canvas.addEventListener(name, (event) => pressed.delete(event.pointerId));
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
