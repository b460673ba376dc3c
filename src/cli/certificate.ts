// The file of `plan --certificate`.
import { resolve } from "node:path";
import { InputError } from "../base/input-error.ts";
import { counted, durationText } from "../base/text.ts";
import { checkWritable, followLinks, writeAtomically } from "../node/atomic-file.ts";
import { writeCertificate } from "../planner/certificate.ts";
import type { Certificate } from "../planner/certificate-types.ts";
import type { PlanDocument } from "../planner/document/types.ts";
import type { PlanFlags } from "./flags.ts";
import type { Writing } from "./outputs.ts";

/** @throws {InputError} If the file could not be written later, or is wanted for something else. */
export function checkCertificatePath(path: string, { out = [], from }: PlanFlags, inputs: readonly string[]): void {
  if (path === "-") throw new InputError("bad-option", "--certificate needs a file's name, such as proof.json.");
  checkWritable(path, from === undefined ? inputs : [...inputs, from]);
  if (out.some((other) => resolve(followLinks(other)) === resolve(followLinks(path)))) {
    throw new InputError("bad-option", `--out and --certificate both name ${path}. Give each a file of its own.`);
  }
}

export function saveCertificate(path: string, certificate: Certificate, plan: PlanDocument): Writing {
  try {
    writeAtomically(path, writeCertificate(certificate));
  } catch (failure) {
    return { written: [], rows: [], failure };
  }
  const proved = `${counted(certificate.bound, "step")} (${certificate.argument.method})`;
  const rest =
    certificate.bound < plan.lowerBound
      ? `; the rest of the bound rests on ${plan.boundMethod}, which leaves no certificate`
      : "";
  const driving = certificate.duration ? `${durationText(certificate.duration.microseconds / 1e6)} and ` : "";
  return { written: [path], rows: [["Certified", `at least ${driving}${proved}${rest}`]] };
}
