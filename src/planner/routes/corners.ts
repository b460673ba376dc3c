/** In radians; less is the rounding of coordinates. */
const LEAST_TURN = 1e-4;

export function isTurn(fromYaw: number, toYaw: number): boolean {
  return Math.cos(toYaw - fromYaw) < Math.cos(LEAST_TURN);
}

/**
 * 1 at `t * robots + i` where robot i's route needs a waypoint once its straight runs are merged: at step 0, and on
 * arriving where it turns or ends. With `keepsWaits`, also at the first and the last step of each wait.
 */
export function cornersOf(
  coordinates: Float64Array,
  tracks: Int32Array,
  robots: number,
  keepsWaits: boolean,
): Uint8Array {
  const isKept = new Uint8Array(tracks.length).fill(1, 0, robots);
  for (let robot = 0; robot < robots; robot++) {
    let [arrival, yaw] = [robot, 0];
    for (let at = robot + robots; at < tracks.length; at += robots) {
      const dx = coordinates[2 * tracks[at]] - coordinates[2 * tracks[arrival]];
      const dy = coordinates[2 * tracks[at] + 1] - coordinates[2 * tracks[arrival] + 1];
      if (dx === 0 && dy === 0) continue;
      if (isTurn(yaw, Math.atan2(dy, dx))) isKept[arrival] = 1;
      if (keepsWaits && at - robots > arrival) isKept[arrival] = isKept[at - robots] = 1;
      [arrival, yaw] = [at, Math.atan2(dy, dx)];
    }
    isKept[arrival] = 1;
  }
  return isKept;
}
