// The script of the replay page.
import type { PlanView } from "../plan-view.ts";
import type { LiveState } from "../replay.ts";
import { unpackReplay } from "../replay-data.ts";
import { byId, pageData, setText } from "./dom.ts";
import { Player } from "./player/player.ts";

const POLL_MS = 700;

const { title, layout, plan, livePlan } = unpackReplay(pageData<string>());
const player = new Player();
player.show(title, layout, plan);
if (livePlan === undefined) player.autoplay();
else follow();

/** A run is shown at the start of a timetable in which all that is reached lies in the past. */
async function follow(shown = ""): Promise<void> {
  byId("transport").hidden = true;
  const state: LiveState | undefined = await fetch("state").then(
    (reply) => reply.json(),
    () => undefined,
  );
  if (state && state.plan !== livePlan) return location.reload();
  if (state && state.reached.join() !== shown) {
    const { agents, tracks } = plan;
    const arrivals = tracks.map((_, at) => (Math.floor(at / agents) <= state.reached[at % agents] ? 0 : 100));
    player.show(title, layout, {
      ...plan,
      timetable: { ...plan.timetable, arrivals, departures: arrivals },
    } as PlanView);
  }
  setText("subtitle", state?.status ?? "The run has ended.");
  setTimeout(follow, POLL_MS, state?.reached.join() ?? shown);
}
