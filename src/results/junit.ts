import { XMLParser, XMLValidator } from "fast-xml-parser";
import { isFile, readPieces } from "../files.ts";
import { READ_LIMITS } from "../limits.ts";
import { cut, detach, printable } from "../text/clip.ts";
import { messageOf } from "../text/words.ts";
import type { Status } from "./console-lines.ts";
import { createMessageBudget, type MessageBudget, type PrintedError, splitErrorText } from "./error-text.ts";

export type JunitCase = {
  name: string;
  status: Status;
  ms: number;
  /** For a hook, the line of its `describe`. */
  line?: number;
  /** The whole error, on versions that write it. */
  error?: PrintedError;
  /** A few words about a failure that has no error, such as a time-out. */
  summary?: string;
  retried?: PrintedError[];
};

export type Junit =
  { state: "complete"; files: Map<string, JunitCase[]> } | { state: "absent" } | { state: "unreadable"; why: string };

type Node = { ":@"?: Record<string, string | undefined>; "#text"?: string } & { [tag: string]: Node[] | undefined };
type Suite = { name: string; prefix: string; line?: number };
type Reading = {
  files: Map<string, JunitCase[]>;
  cases: JunitCase[];
  suites: Suite[];
  seen: number;
  promised: number;
  budget: MessageBudget;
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

function decode(text = ""): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(?:#(\d{1,5})|(lt|gt|amp|quot|apos));/g,
    (_all, code: string, name: string) => ENTITIES[name] ?? String.fromCodePoint(Number(code)),
  );
}

/** Up to 1.3.14, a control character is written twice: raw in its place, and as an entity somewhere before. */
function decodeName(text = ""): string {
  const garbled = /[\x00-\x1f]/.test(text);
  return printable(decode(garbled ? text.replace(/&#(?:[12]?\d|3[01]);/g, "") : text));
}

function errorOf(children: Node[], budget: MessageBudget): PrintedError | undefined {
  const body = children.map((child) => child["#text"] ?? "").join("");
  return body.trim() ? splitErrorText(decode(body), budget) : undefined;
}

function summaryOf(node: Node): string {
  return detach(cut(printable(decode(node[":@"]?.message)), 500));
}

function readCase(node: Node, children: Node[], { suites, budget }: Reading): JunitCase {
  const { name, classname, time, line } = node[":@"] ?? {};
  const suite = suites.at(-1);
  // Without nested suites, `classname` has the describe blocks: innermost first, and escaped twice.
  const flat = suites.length === 1 && classname && decodeName(classname) !== suite?.name;
  const prefix = flat ? `${decode(decodeName(classname)).split(" > ").reverse().join(" > ")} > ` : suite?.prefix;
  const result: JunitCase = {
    name: detach(cut(prefix + decodeName(name), READ_LIMITS.nameCharacters)),
    status: "passed",
    ms: Math.max(0, Math.round(Number(time) * 1e5) / 100 || 0),
    line: Number.parseInt(line ?? "", 10) || suite?.line,
  };
  for (const child of children) {
    const failure = child.failure ?? child.error;
    const retry = child.flakyFailure ?? child.rerunFailure;
    if (child.skipped) result.status = child[":@"]?.message === "TODO" ? "todo" : "skipped";
    if (failure)
      Object.assign(result, { status: "failed", error: errorOf(failure, budget), summary: summaryOf(child) });
    if (retry)
      result.retried = [...(result.retried ?? []), errorOf(retry, budget) ?? { message: summaryOf(child), stack: [] }];
  }
  return result;
}

function openSuite(node: Node, reading: Reading): void {
  const name = decodeName(node[":@"]?.name);
  const parent = reading.suites.at(-1);
  if (!parent) {
    reading.cases = reading.files.get(name) ?? [];
    reading.files.set(detach(name), reading.cases);
  }
  const prefix =
    parent && name ? cut(`${parent.prefix}${name} > `, READ_LIMITS.nameCharacters) : (parent?.prefix ?? "");
  if (
    reading.suites.push({ name, prefix, line: Number.parseInt(node[":@"]?.line ?? "", 10) || undefined }) >
    READ_LIMITS.describeDepth
  ) {
    throw new Error(`it nests deeper than the limit of ${READ_LIMITS.describeDepth} levels`);
  }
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

function readPiece(piece: string, reading: Reading): void {
  const xml = `<piece>${standalone(piece)}</piece>`;
  // The validator costs as much as the parser, so a piece of nothing but empty elements is spared it.
  const plain = !xml
    .slice(7, -8)
    .replace(/<\w+(?: \w+="[^"<]*")* ?\/>/g, "")
    .trim();
  const valid = plain || XMLValidator.validate(xml.replace(/[\x00-\x08\x0b-\x1f]/g, ""));
  if (valid !== true) throw new Error(`it is not well-formed (${cut(valid.err.msg, 200)})`);
  for (const node of (parser.parse(xml) as Node[])[0]?.piece ?? []) {
    if (node.testcase && reading.suites.length > 0) {
      reading.cases.push(readCase(node, node.testcase, reading));
      if (++reading.seen > READ_LIMITS.testsPerRun)
        throw new Error(`it has more than ${READ_LIMITS.testsPerRun} tests`);
    } else if (node.open) openSuite(node, reading);
    else if (node.close && !reading.suites.pop()) throw new Error("it closes a suite that it never opened");
    else if (node.opens) reading.promised = Number(node[":@"]?.tests);
  }
}

function endOfWholeCases(text: string): number {
  return Math.max(0, text.lastIndexOf("<testcase "), text.lastIndexOf("<testsuite "));
}

/** Files are keyed as Bun names them. A report that is cut off or ill-formed is never `complete`. */
export async function readJunit(path: string): Promise<Junit> {
  if (!isFile(path)) return { state: "absent" };
  const reading: Reading = {
    files: new Map(),
    cases: [],
    suites: [],
    seen: 0,
    promised: Number.NaN,
    budget: createMessageBudget(),
  };
  try {
    let closed = false;
    for await (const piece of readPieces(path, endOfWholeCases)) {
      readPiece(piece, reading);
      closed = piece.trimEnd().endsWith("</testsuites>");
    }
    if (!closed || reading.suites.length > 0) throw new Error("it is cut off");
    if (!(reading.seen >= reading.promised)) throw new Error("it lists fewer tests than it counts");
    return { state: "complete", files: reading.files };
  } catch (error) {
    return { state: "unreadable", why: messageOf(error) };
  }
}
