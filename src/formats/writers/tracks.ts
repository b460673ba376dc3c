import { InputError } from "../../base/input-error.ts";
import type { Network } from "../../network/network.ts";
import type { Plan } from "../../planner/document/types.ts";

/** Robot i's vertex at step t, at `t * robots + i`. */
export function tracksOf(network: Network, { positions }: Plan): Int32Array {
  const robots = positions[0].length;
  const tracks = new Int32Array(positions.length * robots);
  for (let step = 0; step < positions.length; step++) {
    for (let robot = 0; robot < robots; robot++) {
      const vertex = network.names.find(positions[step][robot]);
      if (vertex < 0) {
        throw new InputError(
          "wrong-graph",
          `At step ${step} the plan puts robot ${robot} on ${positions[step][robot]}, which this input does not ` +
            "have. Give the file that it was planned on.",
        );
      }
      tracks[step * robots + robot] = vertex;
    }
  }
  return tracks;
}
