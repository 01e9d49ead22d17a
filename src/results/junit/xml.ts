// The XML of Bun's JUnit report: text to nodes, a piece at a time.
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { toPrintable, truncate } from "../../support/text/clip.ts";

export type XmlNode = { ":@"?: Record<string, string | undefined>; "#text"?: string } & {
  [tag: string]: XmlNode[] | undefined;
};

// Entities are decoded below: the library leaves `&#10;` as it is and drops control characters.
const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  processEntities: false,
  trimValues: false,
  parseTagValue: false,
  jPath: false,
});

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

export function decode(text = ""): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(?:#(\d{1,5})|(lt|gt|amp|quot|apos));/g,
    (_all, code: string, name: string) => ENTITIES[name] ?? String.fromCodePoint(Number(code)),
  );
}

/** Up to 1.3.14, a control character is written twice: raw in its place, and as an entity somewhere before. */
export function decodeName(text = ""): string {
  const garbled = /[\x00-\x1f]/.test(text);
  return toPrintable(decode(garbled ? text.replace(/&#(?:[12]?\d|3[01]);/g, "") : text));
}

/**
 * Turns the tags that span pieces into empty elements, so that each piece is a flat document of its own.
 * Bun escapes `<` and `>` everywhere else. Attributes cost most of the parser's time, so unused ones go.
 */
function standalone(piece: string): string {
  return piece
    .replace(/ classname="[^"<]*"( time="[^"<]*") file="[^"<]*"( line="\d+") assertions="\d+"/g, "$1$2")
    .replace(
      /<\?xml[^<>]*>|<(\/?)testsuite(s?)(?=[\s>])([^<>]*)>/g,
      (tag, closing: string, root: string, attributes?: string) => {
        if (attributes === undefined || attributes.endsWith("/")) return tag.startsWith("<?") ? "" : tag;
        return closing ? `<close${root}/>` : `<open${root}${attributes}/>`;
      },
    )
    .replace(/>\n *</g, "><");
}

/** The top-level nodes of a piece. The tags of suites come as `open`, `close`, `opens` and `closes`. */
export function parseChunk(piece: string): XmlNode[] {
  const xml = `<piece>${standalone(piece)}</piece>`;
  // The validator costs as much as the parser, so a piece of nothing but empty elements is spared it.
  const plain = !xml
    .slice(7, -8)
    .replace(/<\w+(?: \w+="[^"<]*")* ?\/>/g, "")
    .trim();
  const valid = plain || XMLValidator.validate(xml.replace(/[\x00-\x08\x0b-\x1f]/g, ""));
  if (valid !== true) throw new Error(`it is not well-formed (${truncate(valid.err.msg, 200)})`);
  return (parser.parse(xml) as XmlNode[])[0]?.piece ?? [];
}
