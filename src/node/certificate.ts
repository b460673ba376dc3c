import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { InputError } from "../base/input-error.ts";
import { shown } from "../base/text.ts";
import { decodeText } from "../formats/text/decode.ts";
import type { GraphInput } from "../network/graph-input.ts";
import { callback, checkOptions } from "../options/kinds.ts";
import { buildProblem } from "../planner/build-problem.ts";
import { whyUnrelated } from "../planner/certificate-match.ts";
import type { Certificate } from "../planner/certificate-types.ts";
import type { Plan } from "../planner/document/schema.ts";
import { openPlan } from "../planner/job.ts";
import { PLAN_OPTIONS, RULE_OPTIONS, type RuleOptions } from "../planner/options.ts";
import { verdictOf } from "../planner/verify.ts";
import { fileError } from "./files.ts";

const BREATH_EVERY_MS = 50;

export interface CertificateOptions extends RuleOptions {
  /** Stops the check; the call then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Hears the share of the check that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export type CertificateVerdict =
  | {
      readonly valid: true;
      /** No plan under the plan's rules has fewer steps. */
      readonly certifiedBound: number;
      /** Nor takes fewer seconds to drive. Present for a plan with a turn time. */
      readonly certifiedDuration?: number;
      readonly method: string;
      /** What is proved, as a sentence. */
      readonly statement: string;
    }
  | { readonly valid: false; readonly message: string };

export interface Checker {
  readonly MOST_BYTES: number;
  readonly Refusal: new () => Error;
  parse(text: string): unknown;
  /** Pauses first when it has read the graph and the rules. */
  check(certificate: unknown): Generator<number, string>;
}

/** The very file that the package ships, which no build step touches. */
export function loadChecker(): Promise<Checker> {
  return import(new URL("../../../checker/check-certificate.mjs", import.meta.url).href);
}

/** @throws {InputError} If the file cannot be read, is too large, or is not JSON. */
export async function readCertificate(path: string): Promise<unknown> {
  const { MOST_BYTES, parse, Refusal } = await loadChecker();
  const bytes = await buffer(createReadStream(path, { end: MOST_BYTES })).catch((error) => {
    throw fileError("read", path, error);
  });
  if (bytes.length > MOST_BYTES) {
    throw new InputError("too-large", `${path} is larger than a certificate may be: ${MOST_BYTES / 1e6} MB.`);
  }
  try {
    return parse(decodeText(bytes));
  } catch (cause) {
    if (cause instanceof Refusal) throw new InputError("too-large", `${path} is refused. ${cause.message}`);
    throw new InputError("bad-format", `${path} is no certificate: it is not JSON, or is cut short.`, { cause });
  }
}

/**
 * Checks that a certificate is about the graph and the rules of a valid plan, and that it proves its bound.
 *
 * @throws {InputError} If the graph, the plan or an option is malformed. A bad certificate is a verdict.
 */
export async function verifyCertificate(
  graph: GraphInput,
  plan: Plan,
  certificate: unknown,
  options: CertificateOptions = {},
): Promise<CertificateVerdict> {
  checkOptions("verifyCertificate", options, {
    ...RULE_OPTIONS,
    signal: PLAN_OPTIONS.signal,
    onProgress: callback(),
  });
  const { signal, onProgress, ...rules } = options;
  const opened = openPlan(graph, plan, rules);
  const { network } = opened;
  const { fault } = verdictOf(opened);
  if (fault) return { valid: false, message: `The plan is not valid. ${fault.message}` };
  const [team] = plan.positions;
  const instance = buildProblem(network, { ...opened.rules, agents: team.length });

  const { check, Refusal } = await loadChecker();
  const checking = check(certificate);
  try {
    let step = checking.next();
    const unrelated = instance.vertices.includes(network.names.find(team[0]))
      ? whyUnrelated(instance, certificate as Certificate)
      : `It is for a component without ${shown(team[0])}, where the plan starts.`;
    if (unrelated) return { valid: false, message: unrelated };
    for (let breathAt = 0; !step.done; step = checking.next()) {
      if (performance.now() < breathAt) continue;
      onProgress?.(step.value);
      await setImmediate();
      signal?.throwIfAborted();
      breathAt = performance.now() + BREATH_EVERY_MS;
    }
    const { bound, argument, duration } = certificate as Certificate;
    // In whole milliseconds, as a plan states it.
    const timed = duration && { certifiedDuration: Math.floor(duration.microseconds / 1000) / 1000 };
    return { valid: true, certifiedBound: bound, ...timed, method: argument.method, statement: step.value };
  } catch (error) {
    if (error instanceof Refusal) return { valid: false, message: error.message };
    throw error;
  }
}
