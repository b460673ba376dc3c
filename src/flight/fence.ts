// The geofence that goes with a mission, since an upload without one erases the vehicle's own.
import type { FieldSettings, Rings } from "../network/network.ts";
import { clip, simplified, strip } from "../site/ground/clip.ts";
import type { Ring } from "../site/ground/polygons.ts";
import { sidesOf } from "../site/ground/rings.ts";

/** In metres outside the routes: the vehicle's error, and the 2 m before a fence at which ArduPilot brakes. */
const ROOM = 5;
/** In metres. The corners of an obstacle that matter less are dropped, since autopilots store few. */
const DETAIL = 0.25;
/** What PX4 stores. */
export const FENCE_POINTS = 64;

export interface Fence {
  readonly inclusion: Ring;
  readonly exclusions: readonly Ring[];
}

/** The user's own fence, or else one round the field and the ways from its pads. Holes and keep-outs are excluded. */
export function fenceOf(
  { rings, fence, launch = [], entries = [] }: FieldSettings,
  keepOut: readonly Rings[] = [],
): Fence {
  const obstacles = [...rings.slice(1), ...keepOut.flatMap(outlinesOf)];
  const exclusions = obstacles.map((ring) => simplified(ring, DETAIL));
  if (fence) return { inclusion: fence[0], exclusions };
  const spare = Math.max(FENCE_POINTS / 2, FENCE_POINTS - exclusions.flat().length);
  for (let tolerance = 1; ; tolerance *= 1.5) {
    const outline = simplified(rings[0], tolerance);
    if (outline.length > 4 * spare) continue;
    const ways = [...sidesOf([outline]), ...entries.map((entry, i) => [launch[i], entry] as const)];
    const [[grown]] = clip("union", [[outline], ...ways.map(([from, to]) => strip(from, to, ROOM + 2 * tolerance))]);
    const inclusion = simplified(grown, tolerance);
    if (inclusion.length <= spare) return { inclusion, exclusions };
  }
}

/** A fence has no holes, so a keep-out that has one is cut in two through it. */
function outlinesOf(rings: Rings): Ring[] {
  if (rings.length === 1) return [rings[0]];
  const xs = rings[1].map(([x]) => x).sort((a, b) => a - b);
  const x = (xs[0] + xs[xs.length - 1]) / 2;
  const halves = [-1e7, 1e7].map((far) => strip([x, 0], [x + far, 0], 1e7, 0));
  return halves.flatMap((half) => clip("intersection", [rings, half])).flatMap(outlinesOf);
}
