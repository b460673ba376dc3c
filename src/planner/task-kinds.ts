import { proof } from "../exact/proof.ts";
import { oneAgentSearch } from "../search/one-agent/task.ts";
import { reworking } from "../search/reworking.ts";
import { shortening } from "../search/shorten.ts";
import { entering, firstStart } from "../search/starting.ts";
import type { Problem } from "../team/problem.ts";
import type { Task, TaskKind } from "../team/task.ts";

const KINDS = { proof, firstStart, entering, shortening, reworking, oneAgentSearch };

type Kinds = typeof KINDS;

/** Names a task in plain data, so that any thread can make it. */
export type TaskOrder = {
  [Name in keyof Kinds]: { readonly kind: Name; readonly input: Parameters<Kinds[Name]["create"]>[2] };
}[keyof Kinds];

export function createTask(problem: Problem, seed: number, { kind, input }: TaskOrder): Task {
  return (KINDS[kind] as TaskKind<unknown>).create(problem, seed, input);
}
