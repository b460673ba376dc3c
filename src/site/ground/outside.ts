// A floor plan drawn on white has free ground all round the building, and often more of it than inside.
import { option } from "../../base/input-error.ts";
import { FREE } from "./occupancy-map.ts";
import type { StandingRoom } from "./room.ts";
import { squareMetres } from "./units.ts";

/** The share of the image's border along which a plan may run, as in a hall that is open at one end. */
const OPEN_SHARE = 0.35;
/** How much ground that it cannot enter a plan may go round, as a share of its own. */
const ENCLOSED_SHARE = 0.2;

/** A warning if the room seems to lie outside a building. */
export function outsideWarning({ map, spots, settings }: StandingRoom, reachable: Uint8Array): string | undefined {
  const { width, height, pixels } = map;
  if (settings.field || settings.zones || !pixels.some((pixel) => pixel !== pixels[0])) return undefined;
  const mend =
    `If that is the ground outside a building, give a ${option("start")} inside it and close any open door with ` +
    `${option("keepOut")}, or paint the outside grey.`;
  const [left, right] = [new Int32Array(height).fill(width), new Int32Array(height).fill(-1)];
  const [top, bottom] = [new Int32Array(width).fill(height), new Int32Array(width).fill(-1)];
  let [own, enclosed] = [0, 0];
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at++) {
      own += reachable[at];
      if (!spots[at]) continue;
      left[row] = Math.min(left[row], column);
      top[column] = Math.min(top[column], row);
      right[row] = column;
      bottom[column] = row;
    }
  }
  // Unreachable ground is inside if the robots pass on all four sides of it, and is a room if a robot's width of it is.
  const depth = Math.ceil(settings.robotRadius / settings.resolution) + 1;
  const isShut = (at: number): boolean => pixels[at] === FREE && !reachable[at];
  for (let row = 0; row < height; row++) {
    for (let column = left[row], at = row * width + column; column < right[row]; column++, at++) {
      if (top[column] < row && row < bottom[column] && isShut(at) && isShut(at + depth) && isShut(at + depth * width))
        enclosed++;
    }
  }
  if (enclosed > ENCLOSED_SHARE * own && !settings.keepOut) {
    return `The plan goes all round ${squareMetres(enclosed * settings.resolution ** 2)} of free ground that it cannot enter. ${mend}`;
  }
  const isOpen = (first: number, step: number, standing: number): boolean =>
    standing <= depth &&
    Array.from({ length: standing }, (_, i) => pixels[first + i * step]).every((pixel) => pixel === FREE);
  const open = [
    ...Array.from(left, (column, row) => isOpen(row * width, 1, column)),
    ...Array.from(right, (column, row) => isOpen((row + 1) * width - 1, -1, width - 1 - column)),
    ...Array.from(top, (row, column) => isOpen(column, width, row)),
    ...Array.from(bottom, (row, column) => isOpen((height - 1) * width + column, -width, height - 1 - row)),
  ];
  if (open.filter(Boolean).length <= OPEN_SHARE * open.length) return undefined;
  return `The plan runs along the border of the image, where no wall is drawn. ${mend}`;
}
