// From the flags, in the user's units, to a network and the planner's options.

import { InputError } from "../base/input-error.ts";
import type { AnyReading } from "../formats/reader.ts";
import { graphRecordOf } from "../network/fingerprint.ts";
import { keepHyperedgesOfSize, sharingNetwork } from "../network/hypergraph-views.ts";
import type { Network } from "../network/network.ts";
import type { Plan } from "../planner/document/types.ts";
import type { RuleOptions } from "../planner/options.ts";
import { teamSizeOf } from "../planner/rules.ts";
import { networkOfPlan, prepareMission } from "../planner/site/index.ts";
import type { AnySettings } from "../planner/site/settings.ts";
import { given } from "./flag.ts";
import { CONTACT_FLAGS, type InputFlags, type PlanFlags, RULE_FLAGS, type RuleFlags } from "./flags.ts";
import { readAreaFile } from "./input.ts";
import { SITE_FLAGS } from "./site.ts";
import { type TargetList, targetsIn } from "./targets.ts";

type Content = AnyReading["content"];

export interface Job {
  readonly network: Network;
  readonly rules: RuleOptions;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** The files of the keep-outs and zones. */
  readonly paths: readonly string[];
}

export interface JobSettings {
  readonly flags: InputFlags & RuleFlags & Pick<PlanFlags, "at" | "lost">;
  readonly agents?: number;
  readonly targetList?: TargetList;
}

/** A job that starts afresh. */
export async function newJob(read: Content, settings: JobSettings): Promise<Job> {
  const content = hypergraphView(read, settings.flags.hyperedges, settings.agents);
  const hypergraph = content.kind === "network" ? content.hypergraph : undefined;
  const agents = hypergraph ? teamSizeOf(hypergraph, settings.agents) : settings.agents;
  if (agents === undefined) throw new InputError("bad-option", "Give the team's size, as in -k 4.");
  return jobOf(content, settings, { agents });
}

/** The job of a saved plan. Its rules hold only what the flags override. */
export async function savedJob(read: Content, saved: Plan, settings: JobSettings): Promise<Job> {
  const { flags } = settings;
  const teamSize = saved.agents ?? saved.positions[0]?.length ?? 1;
  const content = flags.hyperedges
    ? hypergraphView(read, flags.hyperedges, teamSize)
    : viewOfPlan(read, saved, teamSize);
  // With no cells to go by, this says what is missing.
  if (!saved.map && (flags.cell ?? flags.toolWidth) === undefined) networkOfPlan(content, undefined);
  const job = await jobOf(content, settings, { from: saved, at: flags.at, lost: flags.lost });
  return { ...job, rules: { ...job.rules, agents: settings.agents } };
}

async function jobOf(content: Content, { flags, targetList }: JobSettings, team: AnySettings): Promise<Job> {
  const { keepOut, zone, blockGrey: _blockGrey, ...site } = given(SITE_FLAGS, flags);
  const { return: returnToStart, ...rules } = given(RULE_FLAGS, flags);
  const files = [await readAreas(keepOut, content), await readAreas(zone, content)];
  const [keepOuts, zones] = files.map((list) => list?.map(({ name, reading }) => ({ name, content: reading.content })));
  const { turnTime, speed } = flags;
  const mission = prepareMission(content, {
    ...{ ...site, keepOut: keepOuts, zone: zones },
    ...{ ...rules, returnToStart, targets: targetList && targetsIn(targetList, content) },
    ...given(CONTACT_FLAGS, flags),
    // Without a turn time, the speed only labels the outputs.
    ...((turnTime ?? team.from?.rules?.turnTime) !== undefined && { turnTime, speed }),
    ...team,
  });
  const { from: _from, at: _at, lost: _lost, ...options } = mission.options;
  const read = files.flatMap((list) => list ?? []);
  // What a mask's reader says is about ground to drive on, and only its black pixels count here.
  const remarks = read.flatMap(({ name, reading }) =>
    reading.content.kind === "occupancy" ? [] : reading.warnings.map((warning) => `${name}: ${warning}`),
  );
  const { network, notes, warnings } = mission;
  return {
    network,
    rules: options,
    notes,
    warnings: [...remarks, ...warnings],
    paths: read.flatMap(({ paths }) => paths),
  };
}

async function readAreas(paths: readonly string[] | undefined, { kind }: Content) {
  return paths && Promise.all(paths.map((path) => readAreaFile(path, kind === "field" ? "degrees" : "map")));
}

export function hypergraphView(content: Content, view: InputFlags["hyperedges"], size: number | undefined): Content {
  if (view === undefined) return content;
  if (content.kind !== "network")
    throw new InputError("bad-option", "--hyperedges is for hypergraphs, and this is a map.");
  if (view === "graph") return sharingNetwork(content);
  if (size === undefined) throw new InputError("bad-option", "--hyperedges size-k needs the size, as in -k 3.");
  return keepHyperedgesOfSize(content, size);
}

/** The view of a hypergraph that a plan was made on, known by its fingerprint. */
function viewOfPlan(content: Content, saved: Plan, teamSize: number): Content {
  if (content.kind !== "network" || !content.hypergraph || !saved.graph) return content;
  const { offsets } = content.hypergraph;
  const hasSize = offsets.some((end, e) => e > 0 && end - offsets[e - 1] === teamSize);
  const views = [content, sharingNetwork(content), ...(hasSize ? [keepHyperedgesOfSize(content, teamSize)] : [])];
  return views.find((view) => graphRecordOf(view).fingerprint === saved.graph?.fingerprint) ?? content;
}
