import type { Terminal } from "../search/anneal/region.ts";
import type { Session } from "./schedule-session.ts";

/** Shortens the best plan until `work` is spent on each thread. */
export async function search(session: Session, work: number): Promise<void> {
  const { problem, records } = session;
  const { start, end } = problem;
  const locked: Terminal = { kind: "locked" };
  const head = start.kind === "fixed" || end.kind === "start" ? locked : start;
  const tail = end.kind === "start" ? locked : end;
  const stopAt = Math.max(0, session.left - work);
  for (let size = 2000; session.left > stopAt && records.walk; size *= 2) {
    const input = { walk: records.walk, needed: problem.required, head, tail };
    const orders = Array.from({ length: session.freeThreads }, () => ({ kind: "shortening", input }) as const);
    await session.round(orders, Math.min(size, session.left - stopAt), true);
  }
}
