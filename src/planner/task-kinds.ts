import { instantBound } from "../bounds/instant.ts";
import { shortening } from "../search/shorten.ts";
import { starting } from "../search/starting.ts";
import type { Problem } from "../team/problem.ts";
import type { Task, TaskKind } from "../team/task.ts";

const proof: TaskKind<{ exhaustive: "never" | "if-small" | "always" }> = {
  supports: (): boolean => true,
  create: (problem: Problem): Task => ({ advance: () => ({ bound: instantBound(problem), done: true }) }),
};

const KINDS = { proof, starting, shortening };

type Kinds = typeof KINDS;

/** Names a task in plain data, so that any thread can make it. */
export type TaskOrder = {
  [Name in keyof Kinds]: { readonly kind: Name; readonly input: Parameters<Kinds[Name]["create"]>[2] };
}[keyof Kinds];

export function createTask(problem: Problem, seed: number, { kind, input }: TaskOrder): Task {
  return (KINDS[kind] as TaskKind<unknown>).create(problem, seed, input);
}
