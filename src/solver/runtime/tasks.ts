import { proof } from "../../bounds/proof.ts";
import type { Problem } from "../../model/problem.ts";
import type { Task, TaskKind } from "../../model/task.ts";
import { equipping, shortening } from "../../search/anneal/by-region.ts";
import { entering, firstStart, lifting } from "../../search/construct/from-one-agent.ts";
import { reworking } from "../../search/reworking.ts";
import { oneAgentSearch } from "../../search/tsp/task.ts";

const KINDS = { proof, firstStart, equipping, entering, lifting, shortening, reworking, oneAgentSearch };

type Kinds = typeof KINDS;

/** Names a task in plain data, so that any thread can make it. */
export type TaskOrder = {
  [Name in keyof Kinds]: { readonly kind: Name; readonly input: Parameters<Kinds[Name]["create"]>[2] };
}[keyof Kinds] & {
  /** The size of the team, where the task plans for fewer agents than the problem has. */
  readonly agents?: number;
};

export function createTask(problem: Problem, seed: number, { kind, input }: TaskOrder): Task {
  return (KINDS[kind] as TaskKind<unknown>).create(problem, seed, input);
}
