import { counted, grouped } from "../../../base/text.ts";
import { buildGraph } from "../../../graph/graph.ts";
import type { Layout } from "../../layout.ts";
import type { PlanView } from "../../plan-view.ts";
import { byId, setText } from "../dom.ts";
import type { Player } from "../player/player.ts";
import { download } from "./files.ts";
import {
  adaptTo,
  chosenAlgorithm,
  faultInForm,
  field,
  PAPER_ALGORITHMS,
  planSettings,
  readSettings,
  rivalAlgorithms,
} from "./form.ts";
import type { RunningJob, StartJob } from "./jobs.ts";
import { Remarks, showError } from "./notices.ts";
import { Race } from "./progress.ts";
import type { Input, Job, Output, Planned, ReadSettings, Reply } from "./protocol.ts";
import { offerTools } from "./tools.ts";

const NO_LAYOUT: Layout = {
  graph: buildGraph(0, []),
  points: new Float32Array(),
  bounds: { x: 0, y: 0, width: 1, height: 1 },
};

/** The playground's state: an input, its layout, the best plan for it, and the jobs that work on them. */
export class Session {
  layout?: Layout;
  private input: Input;
  private planned?: Planned & { readonly reading: ReadSettings };
  private readonly player: Player;
  private readonly startJob: StartJob;
  private readonly jobs = new Set<RunningJob>();
  private isOpening = false;
  /** Whether Plan was pressed while the input was being read. */
  private isPlanWanted = false;

  constructor(player: Player, startJob: StartJob, input: Input) {
    this.player = player;
    this.startJob = startJob;
    this.input = input;
  }

  /** Reads an input, or the same again under the form's settings. */
  open(input: Input = this.input, warnings: readonly string[] = []): void {
    this.replace(input, undefined);
    this.isOpening = true;
    setText("status", `Reading ${input.file.name}…`);
    const [aboutFile, aboutCells] = [new Remarks("input-remarks"), new Remarks("plan-remarks")];
    aboutFile.add({ warnings });
    this.run({ kind: "open", input, reading: readSettings() }, (reply) => {
      if (reply.kind === "facts") {
        adaptTo(reply.facts);
        aboutFile.add(reply.facts);
      }
      if (reply.kind === "remarks") aboutCells.add(reply);
      if (reply.kind === "layout") this.showLayout(reply.layout);
      if (reply.kind !== "end") return;
      this.isOpening = false;
      setText("status", "");
      showError(reply.error ?? "");
      if (this.isPlanWanted && this.layout) this.plan();
    });
  }

  /** Takes a map that was drawn on. It gets a name of its own, since its plans do not fit the first file. */
  redraw(layout: Layout, content: Iterable<string>): void {
    field("format").value = "";
    byId("input-remarks").replaceChildren();
    this.replace({ file: new File([...content], "drawn.map"), siblings: [] }, layout);
  }

  plan(): void {
    const fault = faultInForm();
    if (fault) {
      showError(fault);
      return;
    }
    if (!this.layout && !this.isOpening) this.open();
    this.isPlanWanted = this.isOpening;
    if (!this.layout || this.isOpening) return;
    const { layout, input, player } = this;
    const job = { kind: "plan", input, reading: readSettings(), settings: planSettings() } as const;
    const [algorithm, rivals] = [chosenAlgorithm(), rivalAlgorithms()];
    this.clearRun();
    setText("status", "Planning…");
    const race = new Race(algorithm, rivals.length > 0);
    // On a narrow screen the map lies below the form.
    byId("player").scrollIntoView();
    const remarks = new Remarks("plan-remarks");
    const earlier = this.planned;

    this.run({ ...job, algorithms: [algorithm] }, (reply) => {
      if (reply.kind === "remarks") remarks.add(reply);
      if (reply.kind === "progress") race.record(reply.progress);
      if (reply.kind === "planned") {
        // The last step shows what a shorter plan saves: the ground that is visited again.
        if (this.planned === earlier) player.clock.seek(player.clock.end);
        this.planned = { ...reply.planned, reading: job.reading };
        race.record(reply.planned.planView);
        player.swapPlan(input.file.name, layout, reply.planned.planView);
      }
      if (reply.kind === "end") this.finish(this.planned === earlier ? undefined : this.planned, reply.error);
    });
    if (rivals.length > 0) this.compare({ ...job, algorithms: rivals }, race, remarks);
  }

  stop(): void {
    for (const job of this.jobs) job.stop();
  }

  save(output: Output | "json" | "input"): void {
    const { input, planned } = this;
    const name = `${input.file.name.replace(/(\.[^.]*)?(\.gz)?$/i, "")}-plan.${output}`;
    if (output === "input") download(input.file, input.file.name);
    else if (planned && output === "json") download(planned.json, name);
    else if (planned && output !== "json") {
      this.startJob({ kind: "write", input, reading: planned.reading, plan: planned.json, output }, (reply) => {
        if (reply.kind === "written") download(reply.file, name);
        if (reply.kind === "end") showError(reply.error ?? "");
      });
    }
  }

  /** A run that found nothing leaves the plan before it on the page. */
  private finish(planned: Planned | undefined, error?: string): void {
    if (!planned) this.clearRun();
    else if (this.player.clock.time === this.player.clock.end) this.player.autoplay();
    const outcome = planned ? `Planned: ${counted(planned.planView.steps, "step")}.` : "Stopped before the first plan.";
    setText("status", error ? "" : outcome);
    showError(error ?? "");
  }

  private compare(job: Job, race: Race, remarks: Remarks): void {
    let best: PlanView | undefined;
    this.run(job, (reply) => {
      if (reply.kind === "planned") best = reply.planned.planView;
      const isOver = reply.kind === "end";
      if (best) {
        const { algorithm, steps } = best;
        const isOfPaper = PAPER_ALGORITHMS.some((name) => name === algorithm);
        race.showRival(isOfPaper ? `Paper: ${algorithm}` : algorithm, `${grouped(steps)}${isOver ? "" : "…"}`);
      } else if (isOver) {
        race.showRival("Comparison", reply.error ? "none" : "stopped");
        if (reply.error) remarks.add({ notes: [`No comparison. ${reply.error}`] });
      }
    });
  }

  private run(job: Job, hear: (reply: Reply) => void): void {
    const running = this.startJob(job, (reply) => {
      if (reply.kind === "end") this.jobs.delete(running);
      hear(reply);
      this.showButtons();
    });
    this.jobs.add(running);
    this.showButtons();
  }

  private replace(input: Input, layout: Layout | undefined): void {
    this.input = input;
    this.planned = undefined;
    this.isOpening = this.isPlanWanted = false;
    this.clearRun();
    this.showLayout(layout);
    this.showButtons();
  }

  private clearRun(): void {
    for (const job of this.jobs) job.cancel();
    this.jobs.clear();
    byId("race").hidden = true;
    byId("plan-remarks").replaceChildren();
    setText("status", "");
    showError("");
  }

  private showLayout(layout: Layout | undefined): void {
    this.layout = layout;
    this.player.show(this.input.file.name, layout ?? NO_LAYOUT);
    offerTools(layout);
  }

  private showButtons(): void {
    field("stop").disabled = this.jobs.size === 0;
    byId("downloads").hidden = !this.planned;
    byId("save-input").hidden = !this.layout?.grid || this.layout.frame !== undefined;
  }
}
