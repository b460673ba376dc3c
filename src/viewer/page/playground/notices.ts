import { byId, setText, textElement } from "../dom.ts";

/** Shows an error; none for "". */
export function showError(message: string): void {
  setText("error", message);
  if (message) byId("error").scrollIntoView({ block: "nearest" });
}

/** A list on the page of what the command line would print to stderr. */
export class Remarks {
  private readonly list: HTMLElement;
  private readonly said = new Set<string>();

  /** Empties the list. */
  constructor(id: string) {
    this.list = byId(id);
    this.list.replaceChildren();
  }

  add({ notes = [], warnings = [] }: { notes?: readonly string[]; warnings?: readonly string[] }): void {
    for (const text of [...warnings, ...notes]) {
      if (!this.said.has(text)) this.list.append(textElement("li", text, warnings.includes(text) ? "warning" : ""));
      this.said.add(text);
    }
  }
}
