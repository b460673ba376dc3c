import type { Bound } from "../model/task.ts";
import type { Walk } from "../model/walk.ts";
import type { ALGORITHMS } from "../options/options.ts";
import type { SearchParams } from "../search/params.ts";

export type Algorithm = (typeof ALGORITHMS)[number];

/** The state of a run, reported a few times a second. */
export interface Progress {
  /** The length of the best plan so far. */
  readonly steps: number;
  readonly lowerBound: number;
  /** Of that plan, in seconds. Present with a turn time. */
  readonly duration?: number;
  readonly elapsedMs: number;
}

/** When to stop. With both limits, the first reached ends the run; with `iterations` alone, no clock steers it. */
export interface Limits {
  /** Counted from the call. */
  readonly timeLimitMs?: number;
  readonly iterations?: number;
  readonly seed: number;
  readonly threads: number;
  /** Ends the run early, with the best result so far. */
  readonly signal?: AbortSignal;
  /** Whether bounds should come with witnesses. */
  readonly certify?: boolean;
}

/** How one problem is to be solved. */
export interface Request extends Limits {
  readonly algorithm: Algorithm;
  readonly params?: Partial<SearchParams>;
  /** A valid plan to go on shortening. */
  readonly from?: Walk;
  /** Also receives the best walk so far, which must not be changed. */
  readonly onProgress?: (progress: Progress, walk: Walk) => void;
}

export interface Solution {
  readonly walk: Walk;
  readonly bound: Bound;
  readonly algorithm: Exclude<Algorithm, "auto">;
  readonly guarantee: number | null;
  readonly notes: readonly string[];
  /** The units of work that the search did, over all threads. */
  readonly searchWork: number;
}
