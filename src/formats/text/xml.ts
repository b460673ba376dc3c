import { SaxesParser } from "saxes";
import { DEEPEST_NESTING } from "../limits.ts";
import { decodeText } from "./decode.ts";
import type { Source } from "./source.ts";

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent?: XmlElement;
  readonly children: XmlElement[];
  readonly line: number;
  text: string;
}

/**
 * Gives each element of these names to `visit` as it closes, and then drops it, so that a large file is never held
 * as a tree. No entity beyond XML's own five is ever expanded or fetched.
 */
export function walkXml(source: Source, root: string, names: RegExp, visit: (element: XmlElement) => void): void {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  parser.on("error", ({ message }) =>
    source.fail(`the XML is not well formed: ${message.replace(/^\d+:\d+: |\.$/g, "")}.`, parser.line),
  );
  parser.on("doctype", (text) => {
    if (text.includes("<!ENTITY")) source.fail("XML entities are not supported.", parser.line, "unsupported");
  });
  parser.on("opentag", ({ name: fullName, attributes }) => {
    const name = fullName.slice(fullName.indexOf(":") + 1);
    if (open.length === 0 && name !== root)
      source.fail(
        `this is XML with the root <${fullName}>. Of XML, Cordon reads GraphML, GEXF, KML and ISOXML task data.`,
        parser.line,
        "unsupported",
      );
    open.push({ name, attributes, parent: open.at(-1), children: [], line: parser.line, text: "" });
    source.limit(open.length, DEEPEST_NESTING, "levels of nesting", parser.line);
  });
  parser.on("closetag", () => {
    const element = open.pop() as XmlElement;
    if (names.test(element.name)) visit(element);
    else element.parent?.children.push(element);
  });
  const onText = (text: string): void => {
    if (open.length > 0 && /\S/.test(text)) open[open.length - 1].text += text;
  };
  parser.on("text", onText);
  parser.on("cdata", onText);
  // The text is decoded already, and the declaration is refused after so much as a blank line.
  parser.write(textOf(source).replace(/<\?xml\s[^>\n]*\?>/, ""));
  if (open.length > 0) source.expected(`</${root}>`, undefined, parser.line);
  parser.close();
}

function textOf(source: Source): string {
  const declared = /^\s*<\?xml\s[^>]*encoding\s*=\s*["'](?!utf)([\w.:-]+)/i.exec(source.text)?.[1];
  try {
    return declared ? decodeText(source.bytes, declared) : source.text;
  } catch {
    return source.fail(`the encoding ${declared} is not supported. Save it as UTF-8.`, undefined, "unsupported");
  }
}

/** The elements of these names at any depth, in the document's order. */
export function within({ children }: XmlElement, names: RegExp): XmlElement[] {
  return children.flatMap((child) => (names.test(child.name) ? [child] : within(child, names)));
}

export function required(source: Source, { name, attributes, line }: XmlElement, attribute: string): string {
  return attributes[attribute] ?? source.expected(`<${name}> to have "${attribute}"`, "none", line);
}
