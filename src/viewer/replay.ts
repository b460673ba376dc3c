import { boardOf } from "./board.ts";
import { writeDocument } from "./document.ts";
import { tourOf } from "./plan-view.ts";
import { replayBundle } from "./replay.generated.ts";
import { packReplay } from "./replay-data.ts";
import type { Scene } from "./scene.ts";

/**
 * Writes, piece by piece, one HTML page that plays the plan and makes no request.
 *
 * @throws {InputError} If the plan names a vertex that the network lacks.
 */
export function writeReplay({ network, plan, title, image }: Scene): Iterable<string> {
  const data = packReplay({ title, tour: tourOf(network, plan), board: boardOf(network, image) });
  return writeDocument(`${title} · Cordon`, replayBundle, data);
}
