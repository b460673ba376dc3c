import { counted, durationText, grouped } from "../../../base/text.ts";
import { omit } from "../../../options/kinds.ts";
import { BUDGET } from "../../../options/options.ts";
import type { Algorithm } from "../../../solver/request.ts";
import { percentCovered } from "../../labels.ts";
import type { PlanView } from "../../plan-view.ts";
import { byId, setText } from "../dom.ts";
import { comparedAlgorithms, type Fields, PAPER_ALGORITHMS, settingsOf } from "./form.ts";
import type { RunningJob, StartJob } from "./jobs.ts";
import { mergeNotices, NO_NOTICES, showError, showNotices } from "./notices.ts";
import { ProgressPanel } from "./progress.ts";
import type { Job, Notices, PlanJob, Reply } from "./protocol.ts";
import type { Work } from "./work.ts";

export interface RunListener {
  /** A better plan, or the first one of another problem than the page showed. */
  show(work: Work, isAnotherProblem: boolean): void;
  /** The plan is final. */
  end(): void;
  /** A job has ended. */
  idle(): void;
}

const problemOf = (fields: Fields): string => JSON.stringify(omit(settingsOf(fields), BUDGET));
const costOf = ({ duration, steps }: PlanView): number => duration ?? steps;

/** One press of Plan: a job that plans, and one that makes the comparison. */
export class Run {
  isRunning = true;
  private readonly startJob: StartJob;
  private readonly listener: RunListener;
  private readonly jobs = new Set<RunningJob>();
  private readonly panel: ProgressPanel;
  private readonly fileNotices: Notices;
  private notices = NO_NOTICES;

  constructor(startJob: StartJob, work: Work, fields: Fields, listener: RunListener) {
    const algorithm = fields.algorithm as Algorithm;
    // The paper's algorithms would cover only the cells, and their time would say nothing.
    const compared = work.layout?.robot ? [] : comparedAlgorithms(fields);
    this.startJob = startJob;
    this.listener = listener;
    this.fileNotices = work.fileNotices;
    this.panel = new ProgressPanel(algorithm, compared.length > 0);
    setText("status", "Planning…");

    const job = { kind: "plan", input: work.input, settings: { ...settingsOf(fields), ...work.areas } } as const;
    this.plan({ ...job, algorithms: [algorithm] }, work, fields);
    if (compared.length > 0) this.compare({ ...job, algorithms: compared });
  }

  get isBusy(): boolean {
    return this.jobs.size > 0;
  }

  stop(): void {
    for (const job of this.jobs) job.stop();
  }

  cancel(): void {
    for (const job of this.jobs) job.cancel();
    this.jobs.clear();
    this.isRunning = false;
  }

  /** Under the same settings, a search goes on from the plan on the page, and no worse plan takes its place. */
  private plan(job: Job & PlanJob, work: Work, fields: Fields): void {
    let best = problemOf(fields) === problemOf(work.fields) ? work.planned : undefined;
    let { layout } = work;
    const from = ["auto", "search"].includes(fields.algorithm) ? best?.json : undefined;
    this.start({ ...job, from }, (reply) => {
      if (reply.kind === "notices") this.notify(reply);
      if (reply.kind === "layout") layout = reply.layout;
      if (reply.kind === "progress") this.panel.record(reply.progress);
      // A draft of a site may be quicker for covering too little.
      if (reply.kind === "planned" && (!best || best.view.ground || costOf(reply.planned.view) <= costOf(best.view))) {
        const isAnotherProblem = !best && work.planned !== undefined;
        best = reply.planned;
        showNotices(mergeNotices(this.fileNotices, best, this.notices));
        this.panel.record(best.view);
        this.listener.show(
          { ...work, fields, typed: undefined, layout, planned: best, notices: best },
          isAnotherProblem,
        );
      }
      if (reply.kind !== "end") return;
      this.isRunning = false;
      if (best) this.panel.record(best.view);
      else {
        // The plan before stays on the page, and the comparison has nothing to stand beside.
        this.cancel();
        byId("progress").hidden = true;
        showNotices(mergeNotices(work.fileNotices, work.notices));
      }
      const { steps = 0, duration, coverage } = best?.view ?? {};
      const time = duration === undefined ? [] : [durationText(duration)];
      const figures = coverage ? [...time, percentCovered(coverage.share)] : [counted(steps, "step"), ...time];
      const outcome = best ? `Planned: ${figures.join(", ")}.` : "Stopped before the first plan.";
      setText("status", reply.error ? "" : outcome);
      showError(reply.error ?? "");
      this.listener.end();
    });
  }

  private compare(job: Job): void {
    let best: PlanView | undefined;
    this.start(job, (reply) => {
      if (reply.kind === "planned") best = reply.planned.view;
      const isOver = reply.kind === "end";
      // An algorithm that has not finished might have been the best.
      if (isOver && reply.wasStopped) this.panel.showComparison("Comparison", "stopped");
      else if (best) {
        const { algorithm, steps, duration } = best;
        const name = PAPER_ALGORITHMS.some((each) => each === algorithm) ? `Paper: ${algorithm}` : algorithm;
        const result = duration === undefined ? grouped(steps) : durationText(duration);
        this.panel.showComparison(isOver ? name : "Comparing", isOver ? result : `${result}…`);
      } else if (isOver) {
        this.panel.showComparison("Comparison", "none");
        if (reply.error) this.notify({ notes: [`No comparison. ${reply.error}`] });
      }
    });
  }

  private notify(notices: Partial<Notices>): void {
    this.notices = mergeNotices(this.notices, notices);
    showNotices(mergeNotices(this.fileNotices, this.notices));
  }

  private start(job: Job, hear: (reply: Reply) => void): void {
    const running = this.startJob(job, (reply) => {
      if (reply.kind === "end") this.jobs.delete(running);
      hear(reply);
      if (reply.kind === "end") this.listener.idle();
    });
    this.jobs.add(running);
  }
}
