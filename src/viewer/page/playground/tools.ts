// What a press on the map does: draw walls, keep-outs or zones, erase them, or pick a place.
import { writeMovingAi } from "../../../formats/writers/moving-ai.ts";
import { between, distanceBetween, type Point } from "../../../graph/segments.ts";
import { gridNetwork } from "../../../network/grid-network.ts";
import { planeOf } from "../../../network/metres.ts";
import type { Grid, Rings } from "../../../network/network.ts";
import { isInside } from "../../../site/ground/rings.ts";
import { boxAround, cornersOf } from "../../geometry.ts";
import { type Frame, fromInput, gridLayout, idOf, type Layout, pointName, pointOf } from "../../layout.ts";
import type { Stroke } from "../canvas/gestures.ts";
import { setText } from "../dom.ts";
import type { Player } from "../player/player.ts";
import { textFile } from "./files.ts";
import { field } from "./form.ts";
import { showError } from "./notices.ts";
import type { Areas, FileCopy } from "./protocol.ts";
import type { Work } from "./work.ts";

/** What the tools change. */
export interface Editable {
  readonly work?: Work;
  readonly areas: Areas;
  preview(layout: Layout): void;
  redraw(layout: Layout, file: FileCopy): void;
  reopen(areas: Areas): void;
}

const PLACES = ["start", "base", "end"];
/** A click this near a polygon's first or last corner closes it, and a shorter drag is a click. */
const NEAR_PIXELS = 8;

const AREA_HINT = "Drag a rectangle, or click on corners and then on the first; Esc gives up. Or open a file of them.";
const HINTS: Readonly<Record<string, string>> = {
  keepOut: AREA_HINT,
  zone: AREA_HINT,
  start: "Click on the map. With Shift, each click adds an agent's place.",
  end: "Click on the map. With Shift, each click adds an agent's place.",
};

const tools = (): HTMLInputElement[] => [...document.querySelectorAll<HTMLInputElement>("[data-tool]")];
const chosenTool = (): string => tools().find(({ checked }) => checked)?.dataset.tool ?? "move";

/** The corners so far of the polygon that is being drawn. */
let corners: Point[] = [];

function setCorners(player: Player, points: Point[]): void {
  corners = points;
  player.mark({ polygon: points });
}

export function connectTools(player: Player, editable: Editable): void {
  let addsPlace = false;
  document.addEventListener("pointerdown", ({ shiftKey }) => {
    addsPlace = shiftKey;
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && setCorners(player, []));
  for (const id of PLACES) field(id).addEventListener("input", () => markPlaces(player, editable.work?.layout));
  for (const tool of tools()) tool.addEventListener("change", () => offerTools(player, editable.work?.layout));
  player.tools = {
    press(at) {
      const { layout } = editable.work ?? {};
      const tool = chosenTool();
      const { frame, grid, site } = layout ?? {};
      if (frame && site && (tool === "keepOut" || tool === "zone")) {
        return areaStroke(player, at, (ring) => {
          const added = [ring.map((corner) => typedPoint(frame, corner))];
          const { areas } = editable;
          editable.reopen({ ...areas, [tool]: [...(areas[tool] ?? []), added] });
        });
      }
      const drawsWalls = grid && !frame && (tool === "wall" || tool === "erase");
      return drawsWalls ? wallStroke(player, at, grid, tool === "erase", editable) : undefined;
    },
    tap(at) {
      const { layout } = editable.work ?? {};
      const tool = chosenTool();
      if (layout && PLACES.includes(tool)) pickPlace(player, layout, tool, at, addsPlace);
      if (layout?.frame && tool === "erase") eraseArea(typedPoint(layout.frame, player.camera.toLayout(at)), editable);
    },
  };
}

/** Offers the tools that suit a layout. Walls on a map in metres belong in its image. */
export function offerTools(player: Player, layout?: Layout): void {
  const [isGrid, isSite] = [layout?.grid !== undefined, layout?.site !== undefined];
  const suits: Record<string, boolean> = {
    wall: isGrid && !isSite,
    erase: isGrid || isSite,
    keepOut: isSite,
    zone: isSite,
  };
  for (const tool of tools()) {
    tool.disabled = suits[tool.dataset.tool ?? ""] === false;
    if (tool.disabled && tool.checked) tools()[0].checked = true;
  }
  setText("tool-hint", HINTS[chosenTool()] ?? "");
  setCorners(player, []);
}

/** Rings the places that the form names. */
export function markPlaces(player: Player, layout?: Layout): void {
  const typed = PLACES.flatMap((id) => field(id).value.split("\n")).filter((line) => line.trim() !== "");
  player.mark({ rings: layout ? typed.flatMap((text) => pointsNamed(layout, text)) : [] });
}

function pointsNamed(layout: Layout, text: string): Point[] {
  if (layout.ids) return layout.ids.includes(text) ? [pointOf(layout, layout.ids.indexOf(text))] : [];
  const [x, y] = text.split(",").map(Number);
  if (!Number.isFinite(x + y)) return [];
  const { field } = layout.frame ?? {};
  return [fromInput(layout, field ? planeOf(field).toMetres([x, y]) : [x, y])];
}

function typedPoint(frame: Frame, point: Point): Point {
  const [x, y] = pointName(frame, point).split(",").map(Number);
  return [x, y];
}

function pickPlace(player: Player, layout: Layout, id: string, at: Point, adds: boolean): void {
  const { grid, frame, site } = layout;
  const v = layout.robot ? -1 : player.vertexAt(at);
  // A launch site and a base may lie outside a field.
  if (v < 0 && !layout.robot && (!site?.field || id === "end")) {
    const cause = grid ? "a wall, or off the map. Click on a free cell" : "no vertex. Click on one";
    showError(`The ${id} is unchanged: that is ${site ? "where no robot fits. Click on a cell" : cause}.`);
    return;
  }
  const place =
    site && frame ? pointName(frame, v < 0 ? player.camera.toLayout(at) : pointOf(layout, v)) : idOf(layout, v);
  const { value } = field(id);
  field(id).value = adds && id !== "base" && value.trim() ? `${value.trimEnd()}\n${place}` : place;
  field(id).closest("details")?.setAttribute("open", "");
  showError("");
  markPlaces(player, layout);
}

/** A drag makes a rectangle, and a click a polygon's corner. */
function areaStroke(player: Player, from: Point, add: (ring: readonly Point[]) => void): Stroke {
  const { camera } = player;
  const earlier = corners;
  let rectangle: Point[] | undefined;
  return {
    move(to) {
      if (earlier.length > 0 || (!rectangle && distanceBetween(from, to) < NEAR_PIXELS)) return;
      rectangle = cornersOf(boxAround([...camera.toLayout(from), ...camera.toLayout(to)]));
      setCorners(player, rectangle);
    },
    end() {
      const isNear = (corner?: Point): boolean =>
        corner !== undefined && distanceBetween(camera.toScreen(corner), from) < NEAR_PIXELS;
      const closes = isNear(earlier[0]) || isNear(earlier.at(-1));
      const ring = rectangle ?? (closes && earlier.length >= 3 ? earlier : undefined);
      setCorners(player, ring ? [] : closes ? earlier : [...earlier, camera.toLayout(from)]);
      if (ring) add(ring);
    },
  };
}

function eraseArea(point: Point, editable: Editable): void {
  const { keepOut = [], zone = [] } = editable.areas;
  const holdsPoint = (rings: Rings): boolean => isInside(rings, point);
  const erased = keepOut.findLast(holdsPoint) ?? zone.findLast(holdsPoint);
  const without = (list: readonly Rings[]): Rings[] | undefined =>
    list.some((each) => each !== erased) ? list.filter((each) => each !== erased) : undefined;
  if (erased) editable.reopen({ keepOut: without(keepOut), zone: without(zone) });
  else showError("Nothing is erased: click inside a keep-out or a zone that you drew.");
}

function wallStroke(
  player: Player,
  at: Point,
  { width, height, cellOf }: Grid,
  erases: boolean,
  editable: Editable,
): Stroke {
  const free = new Uint8Array(width * height);
  for (const cell of cellOf) free[cell] = 1;
  let last = player.camera.toLayout(at);
  let finish: (() => void) | undefined;
  const move = (point: Point): void => {
    const [from, to] = [last, player.camera.toLayout(point)];
    last = to;
    // A quick hand skips cells between two events.
    const samples = 1 + Math.ceil(2 * distanceBetween(from, to));
    let hasChanged = false;
    for (let i = 1; i <= samples; i++) {
      const [column, row] = between(from, to, i / samples).map(Math.floor);
      if (column < 0 || column >= width || row < 0 || row >= height) continue;
      hasChanged ||= free[row * width + column] !== Number(erases);
      free[row * width + column] = Number(erases);
    }
    const network = hasChanged ? gridNetwork(width, height, free) : undefined;
    if (!network?.grid) return;
    const layout = gridLayout(network.graph, network.grid);
    editable.preview(layout);
    finish = () => editable.redraw(layout, textFile("drawn.map", [...writeMovingAi(network)].join("")));
  };
  move(at);
  return { move, end: () => finish?.() };
}
