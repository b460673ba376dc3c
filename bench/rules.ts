// The rules of a run, under the flags that `cordon plan` has for them. Places are vertex ids, such as 3,4 on a map.
import { type Command, Option } from "commander";
import { parserOf } from "../src/cli/program.ts";
import { NOT_NEGATIVE, POSITIVE } from "../src/options/kinds.ts";

/** As `plan` takes them. */
export interface Rules {
  readonly range?: number;
  readonly contact?: "path" | "straight" | "sight";
  readonly base?: string;
  readonly start?: readonly string[];
  readonly end?: readonly string[];
  readonly returnToStart?: boolean;
  readonly returnEach?: boolean;
  readonly targets?: readonly string[];
  readonly block?: readonly string[];
  readonly restricted?: boolean;
  readonly turnTime?: number;
  readonly speed?: number;
}

export interface RuleFlags extends Omit<Rules, "returnToStart" | "targets"> {
  readonly return?: boolean;
  readonly target?: readonly string[];
}

const append = (place: string, places: readonly string[] = []): string[] => [...places, place];

export function addRuleFlags(command: Command): Command {
  return command
    .option("--range <n>", "how far a radio reaches (default: 1 edge)", parserOf(POSITIVE))
    .addOption(new Option("--contact <kind>", "how the range is measured").choices(["path", "straight", "sight"]))
    .option("--base <place>", "a fixed radio")
    .option("--start <place>", "once, or once for each agent", append)
    .option("--end <place>", "once, or once for each agent", append)
    .option("--return", "end on the places where the team began")
    .option("--return-each", "every agent ends where it began")
    .option("--target <place>", "repeatable: visit only these", append)
    .option("--block <place>", "repeatable: keep off these", append)
    .option("--restricted", "exactly one vertex enters the team at each step")
    .option("--turn-time <seconds>", "plan for the least duration", parserOf(NOT_NEGATIVE))
    .option("--speed <n>", "cells a second", parserOf(POSITIVE));
}

export function rulesOf(flags: RuleFlags): Rules {
  const { range, contact, base, start, end, returnEach, block, restricted, turnTime, speed } = flags;
  const renamed = { returnToStart: flags.return, targets: flags.target };
  return { range, contact, base, start, end, returnEach, block, restricted, turnTime, speed, ...renamed };
}
