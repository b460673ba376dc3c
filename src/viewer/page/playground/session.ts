import { buildGraph } from "../../../graph/graph.ts";
import type { Layout } from "../../layout.ts";
import { byId, setText } from "../dom.ts";
import type { Player } from "../player/player.ts";
import { offerDownloads } from "./downloads.ts";
import { completed, type Fields, faultInForm, formFields, READING_FIELDS, settingsOf, showFields } from "./form.ts";
import type { RunningJob, StartJob } from "./jobs.ts";
import { mergeNotices, NO_NOTICES, showError, showNotices } from "./notices.ts";
import type { AreaFile, Areas, FileCopy } from "./protocol.ts";
import { Run } from "./run.ts";
import { markPlaces, offerTools } from "./tools.ts";
import { History, keepForReload, type Source, type Work } from "./work.ts";

const NO_LAYOUT: Layout = {
  graph: buildGraph(0, []),
  points: new Float32Array(),
  bounds: { x: 0, y: 0, width: 1, height: 1 },
  gridAngle: 0,
};

interface Opening {
  readonly warnings?: readonly string[];
  readonly areaFiles?: readonly AreaFile[];
  readonly plan?: string;
  /** What is wrong with the form, whose fields are therefore not used. */
  readonly error?: string;
}

const button = (id: string): HTMLButtonElement => byId<HTMLButtonElement>(id);
const readingOf = (fields: Fields): string => JSON.stringify(settingsOf(fields, READING_FIELDS));

/** The playground's state and what changes it. A change that fails leaves it as it was, and any other can be undone. */
export class Session {
  private readonly history = new History();
  private opening?: RunningJob;
  /** What that job reads. */
  private wanted?: Source;
  private run?: Run;
  /** Whether Plan was pressed while an input was being read. */
  private isPlanWanted = false;
  /** The file that was last refused. */
  private refused?: Source;

  constructor(
    private readonly player: Player,
    private readonly startJob: StartJob,
  ) {}

  get work(): Work | undefined {
    return this.history.current;
  }

  /** With those that are still being read, so that a further change builds on them. */
  get areas(): Areas {
    return (this.opening ? this.wanted : this.work)?.areas ?? {};
  }

  /** Reads a source, with a plan that was made for it if there is one. */
  open(source: Source, { warnings = [], areaFiles = [], plan, error }: Opening = {}): void {
    const { input, fields, areas } = source;
    const isNew = input !== this.work?.input;
    const typedAt = formFields();
    let opened: Work | undefined;
    this.opening?.cancel();
    this.refused = undefined;
    this.wanted = source;
    showError("");
    setText("status", `Reading ${input.file.name}…`);
    this.opening = this.startJob(
      { kind: "open", input, settings: { ...settingsOf(fields), ...areas }, plan, areaFiles },
      (reply) => {
        if (reply.kind === "info") {
          const fileNotices = isNew || !this.work ? mergeNotices({ warnings }, reply) : this.work.fileNotices;
          opened = { ...source, info: reply.info, fileNotices, notices: NO_NOTICES };
        }
        if (reply.kind === "notices") opened &&= { ...opened, notices: reply };
        if (reply.kind === "areas") opened &&= { ...opened, areas: reply.areas };
        if (reply.kind === "layout") opened &&= { ...opened, layout: reply.layout };
        if (reply.kind === "planned") opened &&= { ...opened, planned: reply.planned, notices: reply.planned };
        if (reply.kind !== "end") return;
        const wantsPlan = this.isPlanWanted;
        this.opening = undefined;
        this.isPlanWanted = false;
        setText("status", this.run?.isRunning ? "Planning…" : "");
        // A new file that gives no graph yet is taken too, since the form holds what mends that.
        if (opened && (opened.layout || (isNew && reply.error))) {
          const since = Object.entries(formFields()).filter(([id, value]) => error || value !== typedAt[id]);
          const typed = { ...source.typed, ...Object.fromEntries(since) };
          this.commit({ ...opened, fields: completed(fields, opened.info), typed });
        } else if (isNew) this.refused = source;
        else if (this.work && areas !== this.work.areas && fields !== this.work.fields) {
          // The form may be at fault, and what was drawn must not be lost with it.
          return this.open({ ...source, fields: this.work.fields }, { error: reply.error });
        }
        this.showButtons();
        showError(reply.error ?? error ?? "");
        if (wantsPlan && opened?.layout) this.plan();
      },
    );
    this.showButtons();
  }

  /** Reads the input again under the form's settings, and with other areas if they are given. */
  reopen(areas?: Areas, areaFiles?: readonly AreaFile[]): void {
    const source = this.opening ? this.wanted : this.work;
    const error = faultInForm();
    if (error && !areas) showError(error);
    else if (source) {
      const { input, example, isDrawn } = source;
      const fields = error ? source.fields : formFields();
      this.open(
        { input, example, fields, areas: areas ?? source.areas, isDrawn: isDrawn || areas !== undefined },
        { areaFiles, error },
      );
    }
  }

  /** The format and the coordinate system may open the file that was refused. */
  retry(id: string): void {
    const { refused } = this;
    if (refused) this.open({ ...refused, fields: { ...refused.fields, ...formFields([id]) } });
    else this.reopen();
  }

  /** Shows a map that is being drawn on. */
  preview(layout: Layout): void {
    this.run?.cancel();
    this.player.show("drawn.map", layout);
  }

  /** Takes a map that was drawn on. It gets a name of its own, since its plans do not fit the first file. */
  redraw(layout: Layout, file: FileCopy): void {
    const fields = { ...formFields(), format: "" };
    const source = { input: { file, siblings: [] }, fields, areas: {}, isDrawn: true };
    this.commit({
      ...source,
      info: { kind: "grid", hasCoordinates: true },
      layout,
      fileNotices: NO_NOTICES,
      notices: NO_NOTICES,
    });
  }

  plan(): void {
    const fault = faultInForm();
    showError(fault ?? "");
    if (fault) return;
    // Space and the arrows now play the plan. On a narrow screen the warnings and the map lie below the form.
    byId("canvas").focus({ preventScroll: true });
    byId("notices").scrollIntoView();
    const { work } = this;
    const fields = formFields();
    if (!this.opening && work && (!work.layout || readingOf(fields) !== readingOf(work.fields))) this.reopen();
    this.isPlanWanted = this.opening !== undefined;
    if (this.opening || !work?.layout) return;
    this.run?.cancel();
    this.run = new Run(this.startJob, work, fields, {
      show: (next, isAnotherProblem) => {
        const { clock } = this.player;
        // The last step shows what a shorter plan saves: the ground that is visited again.
        if (this.work === work) clock.seek(clock.end);
        if (isAnotherProblem) this.history.push(next);
        else this.history.current = next;
        if (next.layout && next.planned) this.player.swapPlan(next.input.file.name, next.layout, next.planned.view);
        this.showButtons();
      },
      end: () => {
        if (this.work !== work && this.player.clock.time === this.player.clock.end) this.player.autoplay();
        this.keep();
      },
      idle: () => this.showButtons(),
    });
    this.showButtons();
  }

  stop(): void {
    this.isPlanWanted = false;
    this.opening?.stop();
    this.run?.stop();
  }

  go(direction: "back" | "forward"): void {
    this.noteForm();
    if (this.history.go(direction)) this.show();
  }

  /** Keeps the work for a reload. Returns whether it fits. */
  keep(): boolean {
    this.noteForm();
    return !this.work || keepForReload(this.work);
  }

  private commit(work: Work): void {
    const left = this.work;
    this.noteForm();
    this.history.push(work);
    this.show();
    const lost = left?.planned ? "plan" : left?.isDrawn && !work.isDrawn ? "drawing" : undefined;
    if (lost) setText("status", `Undo brings back the ${lost}.`);
  }

  /** Lets the state hold what was typed since. A change to a field that cuts the map is a state of its own. */
  private noteForm(): void {
    const typed = Object.entries(formFields()).filter(([id]) => !READING_FIELDS.includes(id));
    if (this.work) this.history.current = { ...this.work, typed: Object.fromEntries(typed) };
  }

  private show(): void {
    const { work, player } = this;
    if (!work) return;
    for (const job of [this.opening, this.run]) job?.cancel();
    this.opening = this.run = this.refused = undefined;
    this.isPlanWanted = false;
    byId("progress").hidden = true;
    setText("status", "");
    showError("");
    showFields({ ...work.fields, ...work.typed }, work.info);
    showNotices(mergeNotices(work.fileNotices, work.notices));
    player.show(work.input.file.name, work.layout ?? NO_LAYOUT, work.planned?.view);
    player.clock.seek(player.clock.end);
    offerTools(player, work.layout);
    markPlaces(player, work.layout);
    this.showButtons();
    keepForReload(work);
  }

  private showButtons(): void {
    const menu = byId<HTMLSelectElement>("example");
    if (!this.opening) menu.selectedIndex = this.work?.example ?? menu.length - 1;
    button("stop").disabled = !this.opening && !this.run?.isBusy;
    button("undo").disabled = !this.history.canUndo;
    button("redo").disabled = !this.history.canRedo;
    offerDownloads(this.work);
  }
}
