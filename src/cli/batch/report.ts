import { counted, grouped } from "../../base/text.ts";
import { AtomicFile, checkWritable } from "../../node/atomic-file.ts";
import { STDIN } from "../../node/byte-source.ts";
import { EXIT } from "../exit-status.ts";
import { secondsText } from "../summary.ts";
import { emit, isStdoutClosed, printable, showStatus, tell, warn } from "../terminal.ts";
import { type Forms, type Row, type Status, TABLE_HEADER } from "./row.ts";

/** Repeats among this many warnings are shown once, and the rest not at all. */
const MOST_WARNINGS = 200;

/** Where a batch's rows go, and their tally. */
export class Report {
  private readonly forms: Forms;
  private readonly tablePath?: string;
  private table?: AtomicFile;
  private readonly counts = new Map<Status, number>();
  private readonly warned = new Set<string>();

  constructor(forms: Forms, tablePath: string | undefined, inputs: readonly string[]) {
    this.forms = forms;
    this.tablePath = tablePath;
    if (tablePath === undefined || tablePath === STDIN) return;
    checkWritable(tablePath, inputs);
    this.table = new AtomicFile(tablePath);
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

  begin(): Promise<void> {
    return this.addToTable(TABLE_HEADER);
  }

  async add(rows: readonly Row[]): Promise<void> {
    for (const { status, warnings } of rows) {
      this.counts.set(status, (this.counts.get(status) ?? 0) + 1);
      for (const warning of warnings) this.warnOnce(warning);
    }
    await this.addToTable(rows.map((row) => row.table).join(""));
    await emit(rows.map(({ stdout }) => (this.forms.stdout === "text" ? printable(stdout) : stdout)));
    showStatus(this.tally());
  }

  /** Keeps the rows so far, however the batch ended. */
  end(): void {
    this.withTable((table) => table.commit());
    if (this.isWanted) tell(`${this.tally()}.${this.table ? ` Wrote ${this.tablePath}` : ""}`);
  }

  private async addToTable(text: string): Promise<void> {
    if (this.tablePath === STDIN) await emit([text]);
    else this.withTable((table) => table.write(text));
  }

  private withTable(action: (table: AtomicFile) => void): void {
    try {
      if (this.table) action(this.table);
    } catch (error) {
      const draft = this.table?.abandon();
      if (draft) tell(`The rows written so far are kept in ${draft}.`);
      this.table = undefined;
      throw error;
    }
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
