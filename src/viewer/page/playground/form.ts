// Reads and adapts the form. What the values mean is checked by the planner, as on the command line.

import { counted } from "../../../base/text.ts";
import { ALGORITHMS, type Algorithm } from "../../../solver/request.ts";
import { byId, setText } from "../dom.ts";
import type { Facts, PlanSettings, ReadSettings } from "./protocol.ts";

/** The quickest first. */
export const PAPER_ALGORITHMS: readonly Algorithm[] = ["tree", "christofides", "packing", "set-cover"];

/** The fields whose values mean nothing for another input. */
const FIELDS_OF_ONE_INPUT = ["format", "cell", "radius", "resolution", "hyperedges", "start", "range"];

export const field = (id: string): HTMLInputElement => byId<HTMLInputElement>(id);

function numberIn(id: string): number | undefined {
  const { value, valueAsNumber, validity } = field(id);
  return value === "" && !validity.badInput ? undefined : valueAsNumber;
}

export function fillMenus(formats: readonly string[]): void {
  const options = (names: readonly string[]): HTMLOptionElement[] => names.map((name) => new Option(name));
  byId("format").append(...options(formats));
  byId("algorithm").append(...options(ALGORITHMS));
  byId("rival").append(...options(ALGORITHMS.filter((name) => name !== "auto")));
}

export function resetForInput(fields: Readonly<Record<string, string>>): void {
  for (const id of FIELDS_OF_ONE_INPUT) field(id).value = "";
  for (const [id, value] of Object.entries(fields)) field(id).value = value;
  adaptTo({});
}

/** Shows the fields that this kind of input has. */
export function adaptTo({ occupancy, hyperedgeSizes }: Facts): void {
  byId("occupancy-fields").hidden = !occupancy;
  byId("resolution-field").hidden = occupancy?.hasResolution ?? true;
  setText("range-unit", occupancy ? "m" : "edges");
  field("range").placeholder = occupancy ? "one cell" : "1";
  field("start").placeholder = occupancy ? "Anywhere, or x,y in metres" : "Anywhere";
  if (occupancy && field("cell").value === "") field("cell").valueAsNumber = occupancy.cell;

  byId("hyperedges-field").hidden = !hyperedgeSizes;
  if (!hyperedgeSizes) return;
  const menu = byId<HTMLSelectElement>("hyperedges");
  const chosen = menu.value;
  menu.replaceChildren(
    new Option("All, as they are", ""),
    ...hyperedgeSizes.map(
      ([size, count]) => new Option(`The ${counted(count, "hyperedge")} of size ${size}`, `${size}`),
    ),
    new Option("The graph of vertices that share one", "sharing"),
  );
  menu.value = chosen;
  const size = chosen === "" && hyperedgeSizes.length === 1 ? hyperedgeSizes[0][0] : Number(chosen);
  if (size > 0) field("agents").valueAsNumber = size;
}

export function readSettings(): ReadSettings {
  const hyperedges = field("hyperedges").value;
  return {
    format: field("format").value || undefined,
    blockGrey: field("block-grey").checked || undefined,
    cell: numberIn("cell"),
    robotRadius: numberIn("radius"),
    resolution: numberIn("resolution"),
    hyperedges: hyperedges === "sharing" ? hyperedges : Number(hyperedges) || undefined,
  };
}

/** What the command line would say of a flag's value, for the first field that holds a senseless number. */
export function faultInForm(): string | undefined {
  const faulty = document.querySelector<HTMLInputElement>("input[data-wanted]:invalid");
  return faulty ? `${faulty.labels?.[0].textContent} is invalid. Give ${faulty.dataset.wanted}.` : undefined;
}

export function planSettings(): PlanSettings {
  const seconds = numberIn("time");
  return {
    agents: field("agents").valueAsNumber,
    range: numberIn("range"),
    start: field("start")
      .value.split("\n")
      .filter((line) => line.trim() !== ""),
    returnToStart: field("return").checked,
    restricted: field("restricted").checked,
    largestComponent: field("largest").checked || undefined,
    timeLimitMs: seconds === undefined ? undefined : 1000 * seconds,
    seed: numberIn("seed"),
  };
}

export function chosenAlgorithm(): Algorithm {
  return ALGORITHMS[byId<HTMLSelectElement>("algorithm").selectedIndex];
}

/** The algorithms whose shortest plan is the comparison; none for no comparison. */
export function rivalAlgorithms(): readonly Algorithm[] {
  const { value } = field("rival");
  const chosen = chosenAlgorithm();
  if (value === "paper") return PAPER_ALGORITHMS.includes(chosen) ? [] : PAPER_ALGORITHMS;
  return ALGORITHMS.filter((name) => name === value && name !== chosen);
}
