import { clamp } from "../../../graph/segments.ts";

/** Steps, or seconds of driving, in a second of replay. */
export const SPEEDS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000];

/** Where a replay stands, and how it moves on. */
export class Clock {
  /** In steps or seconds, from 0 to `end`. */
  time = 0;
  end = 0;
  speed = SPEEDS[0];
  private playing = false;
  private tickedAt?: number;

  get isPlaying(): boolean {
    return this.playing;
  }

  /** Starts on a plan, at a speed that plays it in about a minute or less. */
  reset(end: number): void {
    this.end = Math.ceil(end);
    this.speed = SPEEDS.find((speed) => speed >= 2 && end / speed <= 75) ?? SPEEDS[SPEEDS.length - 1];
    this.seek(0);
  }

  play(): void {
    if (this.time === this.end) this.time = 0;
    this.playing = this.end > 0;
    this.tickedAt = undefined;
  }

  /** Pauses on a whole step, where the rules hold, or on a whole second. */
  seek(time: number): void {
    this.playing = false;
    this.time = clamp(Math.round(time), 0, this.end);
  }

  tick(nowMs: number): void {
    if (!this.playing) return;
    // A hidden tab gets no frames, and should not leap ahead when it comes back.
    const seconds = Math.min(0.25, (nowMs - (this.tickedAt ?? nowMs)) / 1000);
    this.tickedAt = nowMs;
    this.time += seconds * this.speed;
    if (this.time >= this.end) this.seek(this.end);
  }
}
