// The script of the playground page.
import type { PlaygroundData } from "../playground.ts";
import { byId, pageData } from "./dom.ts";
import { Player } from "./player/player.ts";
import { listExamples } from "./playground/examples.ts";
import { listenForFiles } from "./playground/files.ts";
import { fillMenus, resetForInput } from "./playground/form.ts";
import { jobStarter } from "./playground/jobs.ts";
import { Session } from "./playground/session.ts";
import { connectTools } from "./playground/tools.ts";

const data = pageData<PlaygroundData>();
const examples = listExamples(data.examples);
const player = new Player();
const session = new Session(player, jobStarter(data.worker), examples[0].input);
fillMenus(data.formats);
connectTools(player, session);

const exampleMenu = byId<HTMLSelectElement>("example");
exampleMenu.prepend(...examples.map(({ name }) => new Option(name)));
exampleMenu.selectedIndex = 0;
function openExample(): void {
  const { input, fields } = examples[exampleMenu.selectedIndex];
  resetForInput(fields);
  session.open(input);
}
exampleMenu.addEventListener("change", openExample);
listenForFiles((input, unused) => {
  exampleMenu.selectedIndex = examples.length;
  resetForInput({});
  session.open(
    input,
    unused.map((name) => `${name} was not read: the playground plans one file at a time.`),
  );
});

for (const id of ["format", "block-grey", "cell", "radius", "resolution", "hyperedges"]) {
  byId(id).addEventListener("change", () => session.open());
}
byId("settings").addEventListener("submit", (event) => {
  event.preventDefault();
  session.plan();
});
byId("stop").addEventListener("click", () => session.stop());
for (const output of ["json", "csv", "svg", "html", "input"] as const) {
  byId(`save-${output}`).addEventListener("click", () => session.save(output));
}
openExample();
