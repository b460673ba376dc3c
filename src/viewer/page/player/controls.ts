import { clamp } from "../../../graph/segments.ts";
import type { Camera } from "../canvas/camera.ts";
import { byId, takesText } from "../dom.ts";
import { type Clock, SPEEDS } from "./clock.ts";

const ZOOM_FACTOR = 1.5;
const PAN_PIXELS = 80;

/** What the controls act on. */
export interface Controlled {
  readonly clock: Clock;
  readonly camera: Camera;
  pan(dx: number, dy: number): void;
  fit(): void;
  follow(agent: number): void;
  toggleRoutes(): void;
  /** Shows or hides the tip for the middle of the canvas. */
  toggleTip(): void;
  /** Plays in seconds as the dispatcher drives the plan, or else in steps. */
  useSeconds(isInSeconds: boolean): void;
  refresh(): void;
}

/** Connects the buttons, menus and keys to a player. */
export function connectControls(player: Controlled): void {
  const { clock, camera } = player;
  const speed = byId<HTMLSelectElement>("speed");
  const follow = byId<HTMLSelectElement>("follow");
  const scrubber = byId<HTMLInputElement>("scrubber");

  const togglePlay = (): void => (clock.isPlaying ? clock.seek(clock.time) : clock.play());
  const stepBy = (steps: number) => (): void => clock.seek(Math.floor(clock.time) + steps);
  const panBy = (dx: number, dy: number) => (): void => player.pan(dx * PAN_PIXELS, dy * PAN_PIXELS);
  const zoomIn = (): void => camera.zoom(ZOOM_FACTOR);
  const zoomOut = (): void => camera.zoom(1 / ZOOM_FACTOR);
  const fit = (): void => player.fit();
  const speedUp = (notches: number) => (): void => {
    clock.speed = SPEEDS[clamp(SPEEDS.indexOf(clock.speed) + notches, 0, SPEEDS.length - 1)];
  };

  const on = (id: string, event: string, action: () => void): void =>
    byId(id).addEventListener(event, () => {
      action();
      player.refresh();
    });
  on("play", "click", togglePlay);
  on("back", "click", stepBy(-1));
  on("forward", "click", stepBy(1));
  on("zoom-in", "click", zoomIn);
  on("zoom-out", "click", zoomOut);
  on("fit", "click", fit);
  on("routes", "click", () => player.toggleRoutes());
  on("scrubber", "input", () => clock.seek(scrubber.valueAsNumber));
  on("follow", "change", () => player.follow(follow.selectedIndex - 1));
  on("clock", "change", () => player.useSeconds(byId<HTMLSelectElement>("clock").value === "seconds"));
  on("speed", "change", () => {
    clock.speed = Number(speed.value);
  });

  const keys = new Map<string, () => void>([
    [" ", togglePlay],
    ["ArrowLeft", stepBy(-1)],
    ["ArrowRight", stepBy(1)],
    ["Home", () => clock.seek(0)],
    ["End", () => clock.seek(clock.end)],
    ["[", speedUp(-1)],
    ["]", speedUp(1)],
    ["+", zoomIn],
    ["=", zoomIn],
    ["-", zoomOut],
    ["0", fit],
    ["r", () => player.toggleRoutes()],
    ["i", () => player.toggleTip()],
    ["f", () => player.follow(((follow.selectedIndex + 1) % Math.max(1, follow.length)) - 1)],
    ["Shift ArrowLeft", panBy(1, 0)],
    ["Shift ArrowRight", panBy(-1, 0)],
    ["Shift ArrowUp", panBy(0, 1)],
    ["Shift ArrowDown", panBy(0, -1)],
  ]);
  // A control keeps its own keys for a reader who reached it with Tab, and not for one who only clicked on it.
  let isTabbing = false;
  document.addEventListener("pointerdown", () => {
    isTabbing = false;
  });
  document.addEventListener("keydown", (event) => {
    isTabbing ||= event.key === "Tab";
    const action = keys.get(event.shiftKey && event.key.startsWith("Arrow") ? `Shift ${event.key}` : event.key);
    if (!action || isForAnother(event, isTabbing)) return;
    event.preventDefault();
    // Or Firefox would press the button when the key comes up.
    if (!isTabbing) byId("canvas").focus({ preventScroll: true });
    action();
    player.refresh();
  });
}

/** Whether the browser, or the control that has the focus, has its own use for a key. */
function isForAnother(event: KeyboardEvent, isTabbing: boolean): boolean {
  // Many keyboards need AltGr for brackets, and Windows reports it as control and alt.
  if (event.metaKey || ((event.ctrlKey || event.altKey) && !event.getModifierState("AltGraph"))) return true;
  if (takesText(event.target)) return true;
  const selector = `input:not(#scrubber), select${event.key === " " ? ", button, summary" : ""}`;
  return isTabbing && event.target instanceof Element && event.target.matches(selector);
}
