import { prove } from "../../bounds/proof.ts";
import { SEARCH_TASKS } from "../../search/tasks.ts";

export const TASKS = { prove, ...SEARCH_TASKS };

type Tasks = typeof TASKS;

/** Names a task in plain data, so that any thread can run it. */
export type TaskOrder = {
  [Name in keyof Tasks]: { readonly kind: Name; readonly input: Parameters<Tasks[Name]>[1] };
}[keyof Tasks];
