import { InputError, option } from "../../base/input-error.ts";
import { counted, durationText, gapText, grouped } from "../../base/text.ts";
import { decodeText } from "../../formats/text/decode.ts";
import { ByteSource } from "../../node/byte-source.ts";
import type { CertificateVerdict } from "../../node/certificate.ts";
import type { Plan } from "../../planner/document/schema.ts";
import { isFitted } from "../../planner/fitted/network.ts";
import { type Opened, openPlan } from "../../planner/job.ts";
import { requireSameGraph } from "../../planner/judge.ts";
import { planOfRoutes } from "../../planner/routes/imported.ts";
import { rulesText } from "../../planner/rules-text.ts";
import { type Verdict, verdictOf } from "../../planner/verify.ts";
import type { Ground } from "../../site/roadmap/cells.ts";
import { EXIT } from "../exit-status.ts";
import type { RuleFlags } from "../flags.ts";
import { type Input, parsePlan, readInput } from "../input.ts";
import { readRouteTable } from "../route-table.ts";
import { settingsOf } from "../settings.ts";
import { coverageRows } from "../summary.ts";
import { readTargetList } from "../targets.ts";
import { clearStatus, columns, emit, print, type Rows, showStatus, warn } from "../terminal.ts";

interface VerifyFlags extends RuleFlags {
  readonly agents?: number;
  readonly certificate?: string;
  readonly json?: boolean;
}

export async function verifyCommand(inputPath: string, planPath: string, flags: VerifyFlags): Promise<void> {
  const { opened, verdict } = await readAndVerify(inputPath, planPath, flags);
  const { network, plan } = opened;
  const { fault } = verdict;
  const steps = plan.positions.length - 1;
  const agents = plan.positions[0]?.length;
  const proof = fault || flags.certificate === undefined ? undefined : await checkProof(flags.certificate, opened);
  const valid = !fault && (proof?.valid ?? true);
  if (!valid) process.exitCode = EXIT.invalidPlan;
  if (flags.json) {
    const bound = proof?.valid
      ? { certifiedBound: proof.certifiedBound, certifiedDuration: proof.certifiedDuration }
      : { certificateFault: proof?.message };
    return emit([`${JSON.stringify(fault ? verdict : { ...verdict, valid, agents, steps, ...bound })}\n`]);
  }
  const length = verdict.duration === undefined ? counted(steps, "step") : durationText(verdict.duration);
  const size = `${counted(agents, "agent")}, ${length}`;
  let headline = `Valid: ${size}.`;
  if (fault) headline = `Invalid (rule: ${fault.rule}). ${fault.message}`;
  else if (proof && !proof.valid) headline = `Invalid certificate. ${proof.message} The plan itself is valid: ${size}.`;
  const rules =
    rulesText(verdict.rules ?? {}, network).join(", ") || "the plain ones: range 1, every vertex, any start and end";
  const bounds = fault || isFitted(network) ? [] : boundRows(plan, proof);
  await print([headline, ...columns([...coverageRows(verdict), ["Rules", rules], ...bounds])]);
}

async function checkProof(path: string, { network, plan, overrides }: Opened): Promise<CertificateVerdict> {
  const { readCertificate, verifyCertificate } = await import("../../node/certificate.ts");
  const onProgress = (share: number): void => showStatus(`Checking the certificate: ${Math.floor(100 * share)}%`);
  return verifyCertificate(network, plan, await readCertificate(path), { ...overrides, onProgress }).finally(
    clearStatus,
  );
}

function boundRows(plan: Plan, proof: CertificateVerdict | undefined): Rows {
  const steps = plan.positions.length - 1;
  const claimed = claimedBound(plan);
  if (!proof?.valid) {
    if (claimed === undefined) return [["Lower bound", "not checked; the plan states none"]];
    const hint = proof ? "" : ". --certificate checks the proof that `cordon plan --certificate` writes";
    const doubt = claimed > steps ? ", which is false, since this plan is shorter" : hint;
    return [["Lower bound", `not checked; the plan states ${grouped(claimed)}${doubt}`]];
  }
  const { certifiedBound, certifiedDuration, method, statement } = proof;
  const more =
    (claimed ?? 0) > certifiedBound ? `. The plan states ${grouped(claimed ?? 0)}, which is not checked` : "";
  return [
    ["Lower bound", `${counted(certifiedBound, "step")}, certified (${method})${more}`],
    ["Gap", certifiedBound === steps ? "0%, certified optimal" : `${gapText(steps, certifiedBound)} in steps`],
    [
      "Duration",
      certifiedDuration === undefined ? undefined : `at least ${durationText(certifiedDuration)}, certified`,
    ],
    ["Proved", statement],
  ];
}

export function claimedBound(plan: Plan): number | undefined {
  return "lowerBound" in plan && typeof plan.lowerBound === "number" ? plan.lowerBound : undefined;
}

/** @throws {InputError} If the plan belongs to another graph, which is a mistake in the command and not in the plan. */
export async function readAndVerify(
  inputPath: string,
  planPath: string,
  flags: VerifyFlags,
): Promise<{ input: Input; opened: Opened; verdict: Verdict; paths: string[] }> {
  const [source, file] = [new ByteSource(inputPath), new ByteSource(planPath)];
  const text = decodeText(await file.readAll());
  const table = /^\s*[[{]/.test(text) ? undefined : readRouteTable(text, file.name);
  const saved = table ? undefined : await parsePlan(text, file.name);
  const input = await readInput(source, flags, saved);
  const { options, paths } = await settingsOf(flags, input.reading, flags.agents, await readTargetList(flags.targets));
  const { content } = input.reading;
  if (
    table &&
    (content.kind === "network" || flags.coverage === "cells" || (table.isInDegrees && content.kind !== "field"))
  ) {
    throw new InputError(
      "unsupported",
      `${file.name} holds routes, which are judged on a floor in metres or on a field, by a share of the ground. ` +
        `On a graph, a grid or with ${option("coverage")} cells, give the plan as JSON.`,
    );
  }
  const { plan, marks } = table ? planOfRoutes(content as Ground, table, options) : { plan: saved as Plan };
  const opened = openPlan(input.reading, plan, table ? { ...options, keepOut: undefined } : options);
  requireSameGraph(opened.network, plan);
  let verdict = verdictOf(opened);
  if (marks && verdict.fault) {
    const step = marks[verdict.fault.step];
    const message = verdict.fault.message.replace(/^Step \d+/, table?.isTimed ? `By ${step} s` : `Step ${step}`);
    verdict = { ...verdict, fault: { ...verdict.fault, step, message } };
  }
  for (const warning of [...input.reading.warnings, ...verdict.warnings]) warn(warning);
  return { input, opened, verdict, paths: [...input.paths, ...paths, planPath, flags.targets ?? ""] };
}
