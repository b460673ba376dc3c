import { indices } from "../base/int-list.ts";
/** A set of vertices as alternate lengths of gaps and runs: `[2, 3, 1, 1]` is {2, 3, 4, 6}. */
export type Runs = readonly number[];

/** A weight, the lowest and highest count of agents that it tells apart, a set, and any further configurations. */
export type WeightedCut = readonly [weight: number, low: number, high: number, set: Runs, extras?: readonly number[]];

/** What a checker needs beside the graph and the rules. docs/certificates.md defines each. */
export type Argument =
  | { readonly method: "counting" }
  | { readonly method: "distance"; readonly from?: number }
  | { readonly method: "blocks"; readonly root: number }
  | { readonly method: "re-entry"; readonly root: number; readonly acyclic: Runs; readonly knapsack: boolean }
  | {
      readonly method: "depth-cuts" | "count-cuts" | "configuration-cuts";
      readonly watched: Runs;
      readonly cuts: readonly WeightedCut[];
      /** Those that the cuts' extras number. */
      readonly configurations?: readonly (readonly number[])[];
    };

/** A number of steps, and an argument from which anyone can prove it again. Plain data, in the problem's vertices. */
export interface Witness {
  readonly steps: number;
  readonly argument: Argument;
}

/** The runs of ascending vertices. */
export function runsOf(vertices: ArrayLike<number>): Runs {
  const runs: number[] = [];
  for (let i = 0, end = 0; i < vertices.length; end = vertices[i++] + 1) {
    if (i > 0 && vertices[i] === end) runs[runs.length - 1]++;
    else runs.push(vertices[i] - end, 1);
  }
  return runs;
}

/** The runs of the vertices below `count` that pass the test. */
export function runsWhere(count: number, test: (vertex: number) => boolean): Runs {
  return runsOf(indices(count, test));
}
