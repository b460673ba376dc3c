import { SaxesParser } from "saxes";
import { DEEPEST_NESTING, LONGEST_LINE } from "../limits.ts";
import type { Source } from "./source.ts";

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: XmlAttributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** Streams a document past a visitor. No entity beyond XML's own five is ever expanded or fetched. */
export class XmlWalk {
  private readonly source: Source;
  private readonly parser = new SaxesParser();

  constructor(source: Source) {
    this.source = source;
  }

  run(root: string, visitor: XmlVisitor): void {
    const { source, parser } = this;
    let depth = 0;
    let lastTagAt = 0;
    parser.on("error", ({ message }) =>
      this.fail(`the XML is not well formed: ${message.replace(/^\d+:\d+: |\.$/g, "")}.`),
    );
    parser.on("doctype", (text) => {
      if (text.includes("<!ENTITY")) source.fail("XML entities are not supported.", parser.line, "unsupported");
    });
    parser.on("opentag", ({ name, attributes }) => {
      if (depth === 0 && localName(name) !== root) source.expected(`<${root}>`, `<${name}>`, parser.line);
      source.limit(++depth, DEEPEST_NESTING, "levels of nesting", parser.line);
      lastTagAt = parser.position;
      visitor.open(localName(name), attributes);
    });
    parser.on("closetag", ({ name }) => {
      depth--;
      visitor.close?.(localName(name));
    });
    parser.on("text", (text) => visitor.text?.(text));
    parser.on("cdata", (text) => visitor.text?.(text));

    let length = 0;
    for (const chunk of source.chunks()) {
      // The text is decoded already, and the declaration is refused after so much as a blank line.
      parser.write(length === 0 ? chunk.replace(/<\?xml\s[^>\n]*\?>/, "") : chunk);
      length += chunk.length;
      source.limit(length - lastTagAt, LONGEST_LINE, "characters between two tags", parser.line);
    }
    if (depth > 0) source.expected(`</${root}>`, undefined, parser.line);
    parser.close();
  }

  required(attributes: XmlAttributes, name: string, element: string): string {
    return attributes[name] ?? this.fail(`expected <${element}> to have "${name}", but found none.`);
  }

  fail(message: string): never {
    return this.source.fail(message, this.parser.line);
  }
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}
