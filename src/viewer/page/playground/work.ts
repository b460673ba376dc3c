import type { Layout } from "../../layout.ts";
import type { Fields } from "./form.ts";
import type { Areas, Input, InputInfo, Notices, Planned } from "./protocol.ts";

/** What the user has given. */
export interface Source {
  readonly input: Input;
  /** As they were when the input was last read or planned. */
  readonly fields: Fields;
  /** What the form has held since. */
  readonly typed?: Fields;
  readonly areas: Areas;
  /** The place of the input in the menu of examples. */
  readonly example?: number;
  /** Whether walls or areas were drawn. */
  readonly isDrawn?: boolean;
}

/** One state of the playground. It never changes, so Undo only has to keep the earlier ones. */
export interface Work extends Source {
  readonly info: InputInfo;
  /** Absent while the settings give no graph. */
  readonly layout?: Layout;
  readonly fileNotices: Notices;
  /** About the cells and the plan. */
  readonly notices: Notices;
  readonly planned?: Planned;
}

const MOST_UNDOS = 50;

export class History {
  current?: Work;
  private past: Work[] = [];
  private future: Work[] = [];

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  push(work: Work): void {
    if (this.current) this.past.push(this.current);
    // Strokes are many and cheap to repeat, so they are forgotten before a plan is.
    if (this.past.length > MOST_UNDOS)
      this.past.splice(
        Math.max(
          0,
          this.past.slice(0, 10).findIndex(({ planned }) => !planned),
        ),
        1,
      );
    this.future = [];
    this.current = work;
  }

  /** Returns whether there was a state to go to. */
  go(direction: "back" | "forward"): boolean {
    const [from, to] = direction === "back" ? [this.past, this.future] : [this.future, this.past];
    const next = from.pop();
    if (!next || !this.current) return false;
    to.push(this.current);
    this.current = next;
    return true;
  }
}

/** What outlives a reload. */
export interface Kept {
  readonly source: Source;
  readonly plan?: string;
}

/** Browsers refuse, or silently drop, a much larger entry in a tab's history. */
const MOST_KEPT_BYTES = 4_000_000;

/** Keeps the work in the tab's own history, so nothing stays behind once that is gone. Returns whether it fits. */
export function keepForReload({ input, fields, typed, areas, example, isDrawn, planned }: Work): boolean {
  const size = [input.file, ...input.siblings].reduce(
    (sum, { bytes }) => sum + bytes.length,
    planned?.json.length ?? 0,
  );
  const kept: Kept = { source: { input, fields, typed, areas, example, isDrawn }, plan: planned?.json };
  history.replaceState(size <= MOST_KEPT_BYTES ? kept : null, "");
  return size <= MOST_KEPT_BYTES;
}

export function keptWork(): Kept | undefined {
  return history.state ?? undefined;
}
