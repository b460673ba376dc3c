import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Problem } from "../../model/problem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { SegmentEditor } from "./editor.ts";
import { type LinkedWalk, LOCKED, type Segment } from "./segment.ts";

/** A plan shared out among threads. */
export interface Windows {
  readonly segments: readonly Segment[];
  /** The whole plan with a new walk, or the old one, for each segment. */
  join(walks: readonly (LinkedWalk | undefined)[]): Walk;
}

/**
 * Cuts a plan, seen as a ring, into arcs of about equal length at a random turn. Each vertex is needed by one arc,
 * so that the arcs can be shortened at once without losing it. The first arc holds both ends of the plan, with a link
 * in place of the other arcs. There must be at least four steps for each.
 */
export function splitIntoWindows(problem: Problem, whole: Segment, count: number, random: Random): Windows {
  const { walk } = whole;
  const { agents } = problem;
  if (count === 1) return { segments: [whole], join: ([shorter]) => shorter ?? walk };
  const last = stepsOf(walk, agents);
  const arc = Math.floor(last / count);
  const turn = random.below(arc);
  const borders = Array.from({ length: count }, (_, i) => turn + i * arc);

  const isClaimed = new Uint8Array(problem.graph.vertexCount).fill(1);
  for (const v of whole.needed) isClaimed[v] = 0;
  // The configurations on the borders stay, so what they hold is nobody's concern.
  for (const border of borders) for (let i = 0; i < agents; i++) isClaimed[walk[border * agents + i]] = 1;
  const claim = (part: LinkedWalk): Int32Array => {
    const needed = new IntList();
    for (const v of part) {
      if (v < 0 || isClaimed[v]) continue;
      isClaimed[v] = 1;
      needed.push(v);
    }
    return needed.toArray();
  };

  const runs = Int32Array.of(0, borders[0], borders[count - 1], last);
  const outer = new SegmentEditor(whole, problem.graph.vertexCount, agents).cut(runs);
  const parts = borders.map((border, i) =>
    i === 0 ? outer.walk : walk.slice(borders[i - 1] * agents, (border + 1) * agents),
  );
  const segments: Segment[] = new Array(count);
  for (let i = 0, first = random.below(count); i < count; i++) {
    const window = (first + i) % count;
    const { head, tail } = window === 0 ? whole : { head: LOCKED, tail: LOCKED };
    segments[window] = { walk: parts[window], needed: claim(parts[window]), head, tail };
  }

  const join = (walks: readonly (LinkedWalk | undefined)[]): Walk => {
    const joined = new IntList(walk.length);
    joined.append(walk, 0, (borders[0] + 1) * agents);
    for (let i = 1; i < count; i++) joined.append(walks[i] ?? parts[i], agents);
    // Keeps the two runs apart even if the inner arcs have shrunk to nothing; pasting drops the wait.
    if (joined.length === (borders[0] + 1) * agents) joined.append(walk, borders[0] * agents, joined.length);
    const returns = joined.length / agents - 1;
    joined.append(walk, (borders[count - 1] + 1) * agents);
    const editor = new SegmentEditor({ ...whole, walk: joined.view() }, problem.graph.vertexCount, agents);
    const part = editor.cut(Int32Array.of(0, borders[0], returns, stepsOf(editor.walk, agents)));
    editor.paste(part, walks[0] ?? parts[0]);
    return editor.walk;
  };
  return { segments, join };
}
