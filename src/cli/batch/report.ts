import { counted, grouped } from "../../base/text.ts";
import { STDIN } from "../../node/byte-source.ts";
import { EXIT } from "../exit-status.ts";
import { secondsText } from "../progress.ts";
import { emit, isStdoutClosed, printable, showStatus, tell, warn } from "../terminal.ts";
import { type RatedRow, Ratios } from "./ratios.ts";
import { type Forms, type Row, type Status, stdoutLine, TABLE_HEADER, tableLine } from "./row.ts";
import { TableFile } from "./table-file.ts";

/** Repeats among this many warnings are shown once, and the rest not at all. */
const MOST_WARNINGS = 200;

/** Where a batch's rows go, and their tally. */
export class Report {
  private readonly forms: Forms;
  private readonly table?: TableFile;
  private readonly ratios?: Ratios;
  private readonly counts = new Map<Status, number>();
  private readonly warned = new Set<string>();

  constructor(forms: Forms, tablePath: string | undefined, inputs: readonly string[]) {
    this.forms = forms;
    if (tablePath !== undefined && tablePath !== STDIN) this.table = new TableFile(tablePath, inputs);
    if (forms.comparedRuns) this.ratios = new Ratios(forms.comparedRuns);
  }

  /** A bad graph is only a row. Options that suit no run at all are a mistake in the command. */
  get exitStatus(): number {
    const statuses = [...this.counts.keys()];
    if (statuses.includes("failed")) return EXIT.bug;
    const isRefusal = (status: Status): boolean => status === "bad-option" || status === "unsupported";
    return statuses.length > 0 && statuses.every(isRefusal) ? EXIT.badInput : EXIT.done;
  }

  /** False once nobody reads the rows. */
  get isWanted(): boolean {
    return this.table !== undefined || !isStdoutClosed();
  }

  async begin(): Promise<void> {
    if (this.forms.table && !this.table) await emit([TABLE_HEADER]);
  }

  async add(rows: readonly Row[]): Promise<void> {
    for (const { status, warnings } of rows) {
      this.counts.set(status, (this.counts.get(status) ?? 0) + 1);
      for (const warning of warnings) this.warnOnce(warning);
    }
    await this.write(rows.flatMap((row) => this.ratios?.add(row) ?? [{ row }]));
    showStatus(this.tally());
  }

  /** Keeps the rows so far, however the batch ended. Only a whole batch of no runs writes an empty table. */
  async end(isWhole: boolean): Promise<void> {
    await this.write(this.ratios?.release() ?? []);
    if (isWhole) await this.table?.add("");
    await this.table?.close();
    if (this.isWanted) tell(`${this.tally()}.${this.table?.isBegun ? ` Wrote ${this.table.path}` : ""}`);
  }

  private async write(rows: readonly RatedRow[]): Promise<void> {
    if (rows.length === 0) return;
    const { stdout, table } = this.forms;
    if (table) {
      const text = rows.map(({ row, ratio }) => tableLine(row, ratio)).join("");
      await (this.table?.add(text) ?? emit([text]));
    }
    if (!stdout) return;
    const lines = rows.map(({ row, ratio }) => stdoutLine(row, ratio, stdout));
    await emit(stdout === "text" ? lines.map(printable) : lines);
  }

  private warnOnce(warning: string): void {
    if (this.warned.has(warning) || this.warned.size > MOST_WARNINGS) return;
    this.warned.add(warning);
    warn(this.warned.size > MOST_WARNINGS ? "Further warnings are not shown." : warning);
  }

  private tally(): string {
    const runs = [...this.counts.values()].reduce((sum, count) => sum + count, 0);
    const parts = [...this.counts].map(([status, count]) => `${grouped(count)} ${status}`);
    return `${counted(runs, "run")} in ${secondsText(performance.now())}${runs > 0 ? ": " : ""}${parts.join(", ")}`;
  }
}
