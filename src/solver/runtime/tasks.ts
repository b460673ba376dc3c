import { prove } from "../../bounds/proof.ts";
import { SPREAD_TASKS } from "../../search/spread/tasks.ts";
import { COMPACT_TASKS } from "../../search/tasks.ts";
import { TURN_TASKS } from "../../search/turns/tasks.ts";

export const TASKS = { prove, ...COMPACT_TASKS, ...SPREAD_TASKS, ...TURN_TASKS };

type Tasks = typeof TASKS;

/** Names a task in plain data, so that any thread can run it. */
export type TaskOrder = {
  [Name in keyof Tasks]: { readonly kind: Name; readonly input: Parameters<Tasks[Name]>[1] };
}[keyof Tasks] & {
  /** The size of the team, where the task plans for fewer agents than the problem has. */
  readonly agents?: number;
  /** See `Budget`. By default, what this task alone gives each step of the best plan. */
  readonly workPerStep?: number;
};
