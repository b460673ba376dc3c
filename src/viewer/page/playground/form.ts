// The form: a field for each option of the schema that asks for one.

import { renameOptions } from "../../../base/input-error.ts";
import { counted } from "../../../base/text.ts";
import { type Option as Declared, flagOf, type Table, typedValue } from "../../../options/kinds.ts";
import { ALGORITHMS, OPTIONS, READING, SITE, VIEW } from "../../../options/options.ts";
import type { Algorithm } from "../../../solver/request.ts";
import { byId, textElement } from "../dom.ts";
import type { InputInfo, Settings } from "./protocol.ts";

/** The form's texts by option. One that is missing has its default, and a ticked box is "on". */
export type Fields = Readonly<Record<string, string>>;

const DECLARED: Table = OPTIONS;
const NAMES = Object.keys(DECLARED).filter((name) => DECLARED[name].form);

/** The quickest first. */
export const PAPER_ALGORITHMS: readonly Algorithm[] = ["tree", "christofides", "packing", "set-cover"];

/** The fields that turn an input into a graph. */
export const READING_FIELDS: readonly string[] = NAMES.filter((name) => name in { ...READING, ...SITE, ...VIEW });

/** The fields that go on to the next input. They are always in sight, and none is a rule. */
const LASTING_FIELDS = ["agents", "algorithm", "timeLimitMs"];

export const field = (name: string): HTMLInputElement => byId<HTMLInputElement>(`${name}-field`);

const allFields = (): HTMLInputElement[] => [...NAMES, "comparison"].map(field);

export function buildForm(formats: readonly string[]): void {
  const menus: Record<string, HTMLOptionElement[]> = {
    format: [new Option("Detect", ""), ...formats.map((name) => new Option(name))],
    hyperedges: [],
  };
  for (const name of NAMES) {
    const { form: [section, title] = [], choices, read, repeats, unit = "", help } = DECLARED[name];
    const items = menus[name] ?? choices?.map((choice) => new Option(choice));
    const control = document.createElement(items ? "select" : repeats ? "textarea" : "input");
    Object.assign(
      control,
      { id: `${name}-field`, name, title: help },
      repeats && { rows: 1 },
      !items && !repeats && { type: read ? "text" : "checkbox" },
    );
    control.append(...(items ?? []));
    const label = document.createElement("label");
    label.className = !read ? "check" : unit === "place" || name === "hyperedges" ? "wide" : "";
    label.append(textElement("span", ["m", "s"].includes(unit) ? `${title} (${unit})` : `${title}`), control);
    document.querySelector(`[data-section="${section}"]`)?.append(label);
  }
  field("agents").defaultValue = "4";
  field("comparison").append(...ALGORITHMS.filter((name) => name !== "auto").map((name) => new Option(name)));
}

export function formFields(names?: readonly string[]): Fields {
  const chosen = names?.map(field) ?? allFields();
  return Object.fromEntries(
    chosen.map((each) => [each.name, each.type === "checkbox" && !each.checked ? "" : each.value]),
  );
}

export const lastingFields = (): Fields => formFields(LASTING_FIELDS);

/** Sets every field, and shows those that this kind of input has. */
export function showFields(fields: Fields, info: InputInfo | undefined): void {
  if (info) adaptTo(info);
  for (const each of allFields()) {
    const value = fields[each.name];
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
  const has = {
    site: isSite,
    floor: kind === "occupancy",
    field: kind === "field",
    coordinates: hasCoordinates,
    hyperedges: hyperedgeSizes.length,
  };
  const place = { graph: "a vertex", grid: "column,row", occupancy: "x,y in metres", field: "lon,lat" }[kind];
  const usual: Record<string, string> = {
    start: `Anywhere, or ${place}`,
    end: `Anywhere, or ${place}`,
    base: `None, or ${place}`,
    range: isSite ? "No limit" : "One edge",
    speed: kind === "field" ? "5" : isSite ? "0.5" : "1",
    turnTime: isSite ? "1" : "None",
    altitude: "On the ground",
  };
  for (const name of NAMES) {
    const { needs } = DECLARED[name];
    const isIdle = (needs && !has[needs]) || (name === "resolution" && !needsResolution);
    field(name).closest("label")?.toggleAttribute("hidden", isIdle);
    field(name).placeholder = usual[name] ?? String(DECLARED[name].default ?? "");
  }
  field("hyperedges").replaceChildren(
    new Option("All, as they are", ""),
    ...hyperedgeSizes.map(
      ([size, count]) => new Option(`The ${counted(count, "hyperedge")} of size ${size}`, `${size}`),
    ),
    new Option("The graph of vertices that share one", "graph"),
  );
}

/** The range's unit follows the input and the kind of contact. */
export function showUnits(info: InputInfo | undefined): void {
  const isSite = info?.kind === "occupancy" || info?.kind === "field";
  const unit = isSite ? "m" : info?.kind === "grid" ? "cells" : field("contact").value === "path" ? "edges" : "units";
  const setLabel = (name: string, text: string): void =>
    field(name).labels?.[0].querySelector("span")?.replaceChildren(text);
  setLabel("range", `Range (${unit})`);
  setLabel("speed", `Speed (${unit === "edges" ? "units" : unit}/s)`);
}

/** The fields as an input leaves them once it is read: with its cell, its team size and its usual contact. */
export function completed(fields: Fields, { kind, cell, hyperedgeSizes }: InputInfo): Fields {
  const size = !fields.hyperedges && hyperedgeSizes?.length === 1 ? hyperedgeSizes[0][0] : Number(fields.hyperedges);
  return {
    contact: kind === "field" ? "straight" : "path",
    ...fields,
    ...(cell && !fields.cell && !fields.toolWidth && { toolWidth: String(cell) }),
    ...(size > 0 && { agents: String(size) }),
  };
}

/** Undefined for a text that the option does not take. An option that repeats has a line for each value. */
function typedIn(declared: Declared, text: string): unknown {
  if (!declared.read) return true;
  if (!declared.repeats) return typedValue(declared, text);
  return text.split("\n").filter((line) => line.trim() !== "");
}

export function settingsOf(fields: Fields, names: readonly string[] = NAMES): Settings {
  const typed = names.filter((name) => fields[name]?.trim());
  return Object.fromEntries(typed.map((name) => [name, typedIn(DECLARED[name], fields[name])]));
}

/** The algorithms whose shortest plan is the comparison; none for no comparison. */
export function comparedAlgorithms({ algorithm, comparison }: Fields): readonly Algorithm[] {
  if (comparison === "paper") return PAPER_ALGORITHMS.some((name) => name === algorithm) ? [] : PAPER_ALGORITHMS;
  return ALGORITHMS.filter((name) => name === comparison && name !== algorithm);
}

/** What is wrong with the first field that holds a senseless value. */
export function faultInForm(): string | undefined {
  const [faulty] = Object.entries(settingsOf(formFields())).find(([, value]) => value === undefined) ?? [];
  if (!faulty) return undefined;
  field(faulty).closest("details")?.setAttribute("open", "");
  return `${DECLARED[faulty].form?.[1]} is invalid. Give ${DECLARED[faulty].wanted}.`;
}

/** A message of the library's, with each option under the name of its field or its tool. */
export function inPageWords(message: string): string {
  return renameOptions(message, (name) => {
    if (!Object.hasOwn(DECLARED, name)) return undefined;
    const label = DECLARED[name].form?.[1] ?? document.querySelector(`[data-tool="${name}"] + span`)?.textContent;
    return label ? `“${label}”` : `the command line's ${flagOf(name, DECLARED[name])}`;
  });
}
