import { runToEnd } from "../../src/base/work.ts";
import { prove } from "../../src/bounds/proof.ts";
import { loadChecker } from "../../src/node/certificate.ts";
import { certificateOf } from "../../src/planner/certificate.ts";
import { endlessContext } from "../support/tasks.ts";

export const { check, Refusal } = await loadChecker();

/** As a file would hold it, with exactly this argument. */
export function certificateWith(problem, { steps, argument }) {
  const vertices = Int32Array.from(problem.required.keys());
  const certificate = certificateOf({ network: { names: { idOf: (v) => v } }, problem, vertices }, {});
  return JSON.parse(JSON.stringify({ ...certificate, bound: Math.max(0, steps), argument }));
}

/** The checker's complaint, or undefined if it accepts. */
export function refusalOf(certificate) {
  try {
    runToEnd(check(certificate));
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** The largest bound up to `most` that the checker accepts with this argument, or -1. */
export function mostAccepted(certificate, most) {
  let bound = most;
  while (bound >= 0 && refusalOf({ ...certificate, bound })) bound--;
  return bound;
}

/** The best witness of the proof's cuts, if they prove anything. */
export function witnessByCuts(problem, random) {
  const bounds = [];
  const reportBound = (bound) => bounds.push(bound);
  runToEnd(prove(problem, { exhaustive: "never", certify: true }, { ...endlessContext(random), reportBound }));
  return bounds.at(-1)?.witness;
}
