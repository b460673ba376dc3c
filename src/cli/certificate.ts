// The file of `plan --certificate`.
import { InputError } from "../base/input-error.ts";
import { counted, durationText } from "../base/text.ts";
import { checkWritable } from "../node/atomic-file.ts";
import { writeCertificate } from "../planner/certificate.ts";
import type { Certificate } from "../planner/certificate-types.ts";
import type { PlanFlags } from "./flags.ts";
import type { Output } from "./outputs.ts";

/** `made` gives the certificate once the plan is there. */
export function certificateOutput(
  { certificate: path = "-", from }: PlanFlags,
  made: () => Certificate | undefined,
): Output {
  if (path === "-") throw new InputError("bad-option", "--certificate needs a file's name, such as proof.json.");
  if (from !== undefined) checkWritable(path, [from]);
  return {
    path,
    flag: "--certificate",
    write: () => writeCertificate(made() as Certificate),
    describe({ lowerBound, boundMethod }) {
      const { bound, argument, duration } = made() as Certificate;
      const rest =
        bound < lowerBound ? `; the rest of the bound rests on ${boundMethod}, which leaves no certificate` : "";
      const driving = duration ? `${durationText(duration.microseconds / 1e6)} and ` : "";
      return [["Certified", `at least ${driving}${counted(bound, "step")} (${argument.method})${rest}`]];
    },
  };
}
