// The script of the playground page.
import type { PlaygroundData } from "../playground.ts";
import { byId, pageData, takesText } from "./dom.ts";
import { Player } from "./player/player.ts";
import { connectDownloads, hasUnsavedDrawing } from "./playground/downloads.ts";
import { listExamples } from "./playground/examples.ts";
import { listenForFiles } from "./playground/files.ts";
import { buildForm, field, lastingFields, READING_FIELDS, showUnits } from "./playground/form.ts";
import { jobStarter } from "./playground/jobs.ts";
import { Session } from "./playground/session.ts";
import { connectTools } from "./playground/tools.ts";
import { keptWork } from "./playground/work.ts";

const data = pageData<PlaygroundData>();
const examples = listExamples(data.examples);
const player = new Player();
const startJob = jobStarter(data.worker);
const session = new Session(player, startJob);
buildForm(data.formats);
connectTools(player, session);
connectDownloads(() => session.work, startJob);

const exampleMenu = byId<HTMLSelectElement>("example");
exampleMenu.prepend(...examples.map(({ name }) => new Option(name)));
function openExample(example: number): void {
  const { input, fields } = examples[example];
  session.open({ input, example, fields: { ...lastingFields(), ...fields }, areas: {} });
}
exampleMenu.addEventListener("change", () => openExample(exampleMenu.selectedIndex));
listenForFiles({
  open: (input, warnings, areaFiles) =>
    session.open({ input, fields: lastingFields(), areas: {} }, { warnings, areaFiles }),
  addAreas(files) {
    if (session.work?.layout?.site) session.reopen(session.areas, files);
    return session.work?.layout?.site !== undefined;
  },
});

for (const id of READING_FIELDS) {
  field(id).addEventListener("change", () => (["format", "crs"].includes(id) ? session.retry(id) : session.reopen()));
}
field("contact").addEventListener("change", () => showUnits(session.work?.info));
byId("settings").addEventListener("submit", (event) => {
  event.preventDefault();
  session.plan();
});
byId("stop").addEventListener("click", () => session.stop());
byId("undo").addEventListener("click", () => session.go("back"));
byId("redo").addEventListener("click", () => session.go("forward"));
document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || takesText(event.target)) return;
  event.preventDefault();
  session.go(key === "y" || event.shiftKey ? "forward" : "back");
});
addEventListener("beforeunload", (event) => {
  const isKept = session.keep();
  const { work } = session;
  if (work && (hasUnsavedDrawing(work) || (!isKept && work.planned))) event.preventDefault();
});

const kept = keptWork();
if (kept) session.open(kept.source, { plan: kept.plan });
else openExample(0);
