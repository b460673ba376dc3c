// Text reaches a page only through `textContent` and text nodes, never as markup.

export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  const found = document.querySelector<Kind>(`#${id}`);
  if (!found) throw new Error(`The page has no element "${id}".`);
  return found;
}

/** Leaves the page alone when nothing changes, which spares a layout on most frames. */
export function setText(id: string, text: string): void {
  const target = byId(id);
  if (target.textContent !== text) target.textContent = text;
}

export function textElement(tag: string, text: string, className = ""): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function pageData<Data>(): Data {
  return JSON.parse(byId("data").textContent);
}

export function newCanvas(width: number, height: number): CanvasRenderingContext2D {
  return contextOf(Object.assign(document.createElement("canvas"), { width, height }));
}

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser cannot draw on a canvas.");
  return context;
}

/** Whether an event's target is a field to type in, whose keys and pastes are its own. */
export function takesText(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches('textarea, input[type="text"]');
}
