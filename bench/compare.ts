import { tell } from "../src/cli/terminal.ts";
import { paperAlgorithms } from "../src/paper/algorithms.ts";
import type { Algorithm } from "../src/solver/request.ts";
import { findPeers, runPeer } from "./peers.ts";
import { rulesOf } from "./rules.ts";
import { announce, type Case, isResult, runCordon, type Settings } from "./runs.ts";
import { type Entry, type Group, LEGEND, resultTable } from "./table.ts";

export interface CompareSettings extends Settings {
  readonly python?: string;
  readonly paper: boolean;
  readonly peers: boolean;
}

/** `auto` beside the paper's algorithms and, for one agent, beside NetworkX and OR-Tools. */
export async function compare(cases: readonly Case[], settings: CompareSettings): Promise<string[]> {
  const hasRules = Object.values(rulesOf(settings)).some((rule) => rule !== undefined);
  const suitsPeers = ({ input, agents }: Case): boolean => agents === 1 && !input.hyperedgeSize && !hasRules;
  const wantsPeers = settings.peers && cases.some(suitsPeers);
  const { peers, remarks } = wantsPeers ? await findPeers(settings.python) : { peers: [], remarks: [] };
  for (const remark of remarks) tell(remark);
  // These are deterministic and ignore the clock.
  const paper = settings.paper ? (Object.keys(paperAlgorithms) as Algorithm[]) : [];
  const once = { ...settings, seed: [1], time: 0 };

  const groups: Group[] = [];
  for (const subject of cases) {
    const entries: Entry[] = [{ label: "auto", runs: await runCordon(subject, "auto", settings) }];
    for (const algorithm of paper) {
      const [run] = await runCordon(subject, algorithm, once);
      if (isResult(run) || run.miss !== "refused") entries.push({ label: algorithm, runs: [run] });
    }
    for (const peer of suitsPeers(subject) ? peers : []) {
      const run = await runPeer(peer, subject.input.graph, settings);
      announce(subject, peer.name, run);
      entries.push({ label: peer.name, runs: [run] });
    }
    groups.push({ ...subject, entries });
  }
  return [...resultTable(groups, "Solver"), "", LEGEND, ...remarks];
}
