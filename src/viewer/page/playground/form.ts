// Reads and adapts the form. What the values mean is checked by the planner, as on the command line.

import { renameOptions } from "../../../base/input-error.ts";
import { counted } from "../../../base/text.ts";
import { ALGORITHMS, type Algorithm } from "../../../solver/request.ts";
import { byId, setText } from "../dom.ts";
import type { Budget, InputInfo, ReadSettings, RuleSettings } from "./protocol.ts";

/** The form's values by id. One that is missing has its default, and a ticked box is "on". */
export type Fields = Readonly<Record<string, string>>;

/** The quickest first. */
export const PAPER_ALGORITHMS: readonly Algorithm[] = ["tree", "christofides", "packing", "set-cover"];

/** The fields that turn an input into a graph. */
export const READING_FIELDS = "format crs block-grey cell radius resolution tool-width angle offset hyperedges".split(
  " ",
);

/** The fields that go on to the next input. They are always in sight, and none is a rule. */
const LASTING_FIELDS = ["agents", "algorithm", "time"];

/** The options that a message may name and the page has no field for. */
const FLAGS_ALONE = ["sourceColumn", "targetColumn", "targets", "block", "iterations", "threads"];

export const field = (id: string): HTMLInputElement => byId<HTMLInputElement>(id);

const allFields = (): HTMLInputElement[] => [...document.querySelectorAll<HTMLInputElement>("[data-option]")];

export function fillMenus(formats: readonly string[]): void {
  const options = (names: readonly string[]): HTMLOptionElement[] => names.map((name) => new Option(name));
  byId("format").append(...options(formats));
  byId("algorithm").append(...options(ALGORITHMS));
  byId("comparison").append(...options(ALGORITHMS.filter((name) => name !== "auto")));
}

export function formFields(ids?: readonly string[]): Fields {
  const chosen = ids?.map(field) ?? allFields();
  return Object.fromEntries(
    chosen.map((each) => [each.id, each.type === "checkbox" && !each.checked ? "" : each.value]),
  );
}

export const lastingFields = (): Fields => formFields(LASTING_FIELDS);

/** Sets every field, and shows those that this kind of input has. */
export function showFields(fields: Fields, info: InputInfo | undefined): void {
  if (info) adaptTo(info);
  for (const each of allFields()) {
    const value = fields[each.id];
    if (each.type === "checkbox") each.checked = Boolean(value);
    else if (each instanceof HTMLSelectElement)
      each.selectedIndex = Math.max(
        0,
        [...each.options].findIndex((option) => option.value === value),
      );
    else each.value = value ?? each.defaultValue;
  }
  showUnits(info);
}

function adaptTo({ kind, hasCoordinates, needsResolution, hyperedgeSizes = [] }: InputInfo): void {
  const isSite = kind === "occupancy" || kind === "field";
  const needs = {
    site: isSite,
    image: kind === "occupancy",
    resolution: needsResolution,
    coordinates: hasCoordinates,
    hyperedges: hyperedgeSizes.length,
  };
  for (const [need, isMet] of Object.entries(needs)) {
    for (const part of document.querySelectorAll<HTMLElement>(`[data-needs="${need}"]`)) part.hidden = !isMet;
  }
  const place = { graph: "a vertex", grid: "column,row", occupancy: "x,y in metres", field: "lon,lat" }[kind];
  for (const id of ["start", "end"]) field(id).placeholder = `Anywhere, or ${place}`;
  field("base").placeholder = `None, or ${place}`;
  field("angle").placeholder = kind === "field" ? "auto" : "0, or auto";
  field("drive-speed").placeholder = kind === "field" ? "5" : isSite ? "0.5" : "1";
  byId<HTMLSelectElement>("hyperedges").replaceChildren(
    new Option("All, as they are", ""),
    ...hyperedgeSizes.map(
      ([size, count]) => new Option(`The ${counted(count, "hyperedge")} of size ${size}`, `${size}`),
    ),
    new Option("The graph of vertices that share one", "sharing"),
  );
}

/** The range's unit follows the input and the kind of contact. */
export function showUnits(info: InputInfo | undefined): void {
  const isSite = info?.kind === "occupancy" || info?.kind === "field";
  const unit = isSite ? "m" : info?.kind === "grid" ? "cells" : field("contact").value === "path" ? "edges" : "units";
  setText("range-unit", unit);
  setText("speed-unit", `${unit === "edges" ? "units" : unit}/s`);
  field("range").placeholder = isSite ? "one cell" : unit === "units" ? "the longest edge" : "1";
}

/** The fields as an input leaves them once it is read: with its cell, its team size and its usual contact. */
export function completed(fields: Fields, { kind, cell, hyperedgeSizes }: InputInfo): Fields {
  const size = !fields.hyperedges && hyperedgeSizes?.length === 1 ? hyperedgeSizes[0][0] : Number(fields.hyperedges);
  return {
    contact: kind === "field" ? "straight" : "path",
    ...fields,
    ...(cell && !fields.cell && !fields["tool-width"] && { cell: String(cell) }),
    ...(size > 0 && { agents: String(size) }),
  };
}

const numberOf = (text = ""): number | undefined => (text.trim() === "" ? undefined : Number(text));
const isAuto = (text = ""): boolean => text.trim().toLowerCase() === "auto";

function linesOf(text = ""): string[] | undefined {
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  return lines.length > 0 ? lines : undefined;
}

export function readSettings(fields: Fields): ReadSettings {
  const { format, hyperedges, angle, offset } = fields;
  return {
    format: format || undefined,
    crs: fields.crs?.trim() || undefined,
    blockGrey: Boolean(fields["block-grey"]) || undefined,
    cell: numberOf(fields.cell),
    robotRadius: numberOf(fields.radius),
    resolution: numberOf(fields.resolution),
    toolWidth: numberOf(fields["tool-width"]),
    angle: isAuto(angle) ? "auto" : numberOf(angle),
    offset: isAuto(offset) ? "auto" : offset ? (offset.split(",").map(Number) as [number, number]) : undefined,
    hyperedges: hyperedges === "sharing" ? hyperedges : Number(hyperedges) || undefined,
  };
}

export function ruleSettings(fields: Fields): RuleSettings {
  return {
    agents: Number(fields.agents),
    range: numberOf(fields.range),
    contact: fields.contact as RuleSettings["contact"],
    start: linesOf(fields.start),
    base: linesOf(fields.base)?.[0],
    end: linesOf(fields.end),
    returnToStart: Boolean(fields.return) || undefined,
    returnEach: Boolean(fields["return-each"]) || undefined,
    restricted: Boolean(fields.restricted) || undefined,
    largestComponent: Boolean(fields.largest) || undefined,
    speed: numberOf(fields["drive-speed"]),
    turnTime: numberOf(fields["turn-time"]),
  };
}

export function budgetOf({ time, seed }: Fields): Budget {
  const seconds = numberOf(time);
  return { timeLimitMs: seconds === undefined ? undefined : 1000 * seconds, seed: numberOf(seed) };
}

/** The algorithms whose shortest plan is the comparison; none for no comparison. */
export function comparedAlgorithms({ algorithm, comparison }: Fields): readonly Algorithm[] {
  if (comparison === "paper") return PAPER_ALGORITHMS.some((name) => name === algorithm) ? [] : PAPER_ALGORITHMS;
  return ALGORITHMS.filter((name) => name === comparison && name !== algorithm);
}

/** A field's label, without its unit or its explanation. */
function labelOf({ labels }: HTMLInputElement): string {
  return labels?.[0].querySelector("span")?.textContent.replace(/ \(.*|:.*/, "") ?? "";
}

/** What is wrong with the first field that holds a senseless value. */
export function faultInForm(): string | undefined {
  // A step only sets what the arrows add, unless a whole number is wanted.
  const faulty = allFields().find(({ validity, step }) => !validity.valid && !(validity.stepMismatch && step));
  faulty?.closest("details")?.setAttribute("open", "");
  return faulty && `${labelOf(faulty)} is invalid. Give ${faulty.dataset.wanted ?? "a number of 0 or more"}.`;
}

/** A message of the library's, with each option under the name of its field. */
export function inPageWords(message: string): string {
  return renameOptions(message, (option) => {
    const name = ["sharingNetwork", "keepHyperedgesOfSize"].includes(option) ? "hyperedges" : option;
    const control = ["option", "tool"]
      .map((kind) => document.querySelector<HTMLInputElement>(`[data-${kind}="${name}"]`))
      .find(Boolean);
    if (control) return `“${labelOf(control)}”`;
    if (!FLAGS_ALONE.includes(option)) return undefined;
    return `the command line's --${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  });
}
