// From the flags to the library's options, with the files that they name.
import type { AnyReading } from "../formats/reader.ts";
import { pick } from "../options/kinds.ts";
import { RULE_OPTIONS, type RuleOptions } from "../planner/options.ts";
import type { RuleFlags } from "./flags.ts";
import { readAreaFile } from "./input.ts";
import { type TargetList, targetsIn } from "./targets.ts";

export interface Settings {
  readonly options: RuleOptions;
  /** The files of the keep-outs and zones. */
  readonly paths: readonly string[];
}

export async function settingsOf(
  flags: RuleFlags,
  { content }: AnyReading,
  agents?: number,
  targetList?: TargetList,
): Promise<Settings> {
  const paths: string[] = [];
  const readArea = async (path: string) => {
    const { name, reading, paths: read } = await readAreaFile(path, content.kind === "field" ? content : "map");
    paths.push(...read);
    return { ...reading, name };
  };
  const [keepOut, zone] = await Promise.all(
    [flags.keepOut, flags.zone].map((list) => list && Promise.all(list.map(readArea))),
  );
  const targets = targetList && targetsIn(targetList, content);
  return { options: { ...pick(flags, RULE_OPTIONS), agents, targets, keepOut, zone }, paths };
}
