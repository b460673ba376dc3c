// From the flags, in the user's units, to a network and the planner's options.

import { InputError } from "../base/input-error.ts";
import type { Reading } from "../formats/reader.ts";
import { networkOfPlan, prepareMission } from "../maps/mission/index.ts";
import { graphRecordOf } from "../network/fingerprint.ts";
import { keepHyperedgesOfSize, sharingNetwork } from "../network/hypergraph-views.ts";
import type { Network } from "../network/network.ts";
import type { Plan } from "../planner/document/types.ts";
import type { RuleOptions } from "../planner/options.ts";
import { teamSizeOf } from "../planner/rules.ts";
import type { InputFlags, RuleFlags } from "./flags.ts";
import { type TargetList, targetsIn } from "./targets.ts";

type Content = Reading["content"];

export interface Job {
  readonly network: Network;
  readonly rules: RuleOptions;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export interface JobSettings {
  readonly flags: InputFlags & RuleFlags;
  readonly agents?: number;
  readonly targetList?: TargetList;
}

/** A job that starts afresh. */
export function newJob(read: Content, settings: JobSettings): Job {
  const { flags } = settings;
  const content = hypergraphView(read, flags.hyperedges, settings.agents);
  const hypergraph = content.kind === "network" ? content.hypergraph : undefined;
  const agents = hypergraph ? teamSizeOf(hypergraph, settings.agents) : settings.agents;
  if (agents === undefined) throw new InputError("bad-option", "Give the team's size, as in -k 4.");
  const { network, options, notes, warnings } = prepareMission(
    { content },
    { ...missionFlags(content, settings), agents },
  );
  return { network, rules: { ...unitlessRules(flags), ...options }, notes, warnings };
}

/** The job of a saved plan. Its rules hold only what the flags override. */
export function savedJob(read: Content, saved: Plan, settings: JobSettings): Job {
  const { flags } = settings;
  const teamSize = saved.agents ?? saved.positions[0]?.length ?? 1;
  const content = flags.hyperedges
    ? hypergraphView(read, flags.hyperedges, teamSize)
    : viewOfPlan(read, saved, teamSize);
  const given = missionFlags(content, settings);
  const rules = { ...unitlessRules(flags), agents: settings.agents };
  const map = content.kind === "occupancy" ? saved.map : undefined;
  const recorded = map || flags.cell === undefined ? networkOfPlan({ content }, map) : undefined;
  if (recorded && Object.keys(given).length === 0) return { network: recorded, rules, notes: [], warnings: [] };

  // New starts must be in contact at the saved range.
  const inherited = map && { ...map, range: (saved.rules?.range ?? 1) * map.cell };
  const { network, options, warnings } = prepareMission({ content }, { ...inherited, ...given, agents: teamSize });
  const range = flags.range === undefined ? undefined : options.range;
  return {
    network,
    rules: { ...rules, start: options.start, targets: options.targets, range },
    notes: [],
    warnings,
  };
}

export function hypergraphView(content: Content, view: InputFlags["hyperedges"], size: number | undefined): Content {
  if (view === undefined) return content;
  if (content.kind === "occupancy")
    throw new InputError("bad-option", "--hyperedges is for hypergraphs, and this is a map.");
  if (view === "graph") return sharingNetwork(content);
  if (size === undefined) throw new InputError("bad-option", "--hyperedges size-k needs the size, as in -k 3.");
  return keepHyperedgesOfSize(content, size);
}

/** The view of a hypergraph that a plan was made on, known by its fingerprint. */
function viewOfPlan(content: Content, saved: Plan, teamSize: number): Content {
  if (content.kind === "occupancy" || !content.hypergraph || !saved.graph) return content;
  const { offsets } = content.hypergraph;
  const hasSize = offsets.some((end, e) => e > 0 && end - offsets[e - 1] === teamSize);
  const views = [content, sharingNetwork(content), ...(hasSize ? [keepHyperedgesOfSize(content, teamSize)] : [])];
  return views.find((view) => graphRecordOf(view).fingerprint === saved.graph?.fingerprint) ?? content;
}

function unitlessRules(flags: RuleFlags): RuleOptions {
  const { restricted, largestComponent, returnEach, contact, turnTime } = flags;
  // Without a turn time, the speed only labels the outputs.
  const driving = turnTime === undefined ? {} : { turnTime, speed: flags.speed };
  return { restricted, returnToStart: flags.return, largestComponent, ...{ returnEach, contact }, ...driving };
}

/** The given flags whose meaning depends on whether the input is in metres. */
function missionFlags(
  content: Content,
  { flags, targetList }: JobSettings,
): Partial<Parameters<typeof prepareMission>[1]> {
  const { cell, robotRadius, resolution, offset, start, end, base, block, contact, range } = flags;
  if (content.kind === "network" && (contact ?? "path") === "path" && range !== undefined && !Number.isInteger(range)) {
    throw new InputError(
      "bad-option",
      `On this input --range counts edges, so it must be a whole number, not ${range}.`,
    );
  }
  const targets = targetList && targetsIn(targetList, content);
  const all = { cell, robotRadius, resolution, offset, start, end, base, block, contact, range, targets };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}
