// The XML of Bun's JUnit report: text to nodes, a piece at a time.
// Spares a large run the parsing of suites that say nothing but what the console has said.
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { getErrorMessage } from "../support/errors.ts";
import { isFile, readInChunks } from "../support/files.ts";
import { READ_LIMITS } from "../support/limits.ts";
import { copyString, toPrintable, truncate } from "../support/text.ts";
import type { Status } from "./console/lines.ts";
import { createMessageBudget, type MessageBudget, type PrintedError, splitErrorText } from "./error-text.ts";

type XmlNode = { ":@"?: Record<string, string | undefined>; "#text"?: string } & {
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
function parseChunk(piece: string): XmlNode[] {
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

/** How many tests of a file passed, if the console has all that there is to know of it. */
type PassedOnConsole = (file: string) => number | undefined;

/** The files that were passed over with their numbers of tests, and how many cases were really there. */
type SkippedSuites = { files: Map<string, number>; cases: number };

const FILE_START = "\n  <testsuite ";
const FILE_END = "\n  </testsuite>";

/** The heading of a file's suite, if it says just what the console said: so many tests, all passed. */
function confirmedBy(heading: string, passedOnConsole: PassedOnConsole): { name: string; tests: number } | undefined {
  const { name, tests, failures, skipped } = parseChunk(heading)[0]?.[":@"] ?? {};
  const file = decodeName(name);
  return failures === "0" && skipped === "0" && passedOnConsole(file) === Number(tests)
    ? { name: copyString(file), tests: Number(tests) }
    : undefined;
}

/** Takes out the suites of confirmed files, and counts their cases so that one cut short is still noticed. */
function* skipPassedSuites(
  pieces: Iterable<string>,
  passedFiles: SkippedSuites,
  passedOnConsole: PassedOnConsole,
): Generator<string> {
  let skipping = false;
  for (const piece of pieces) {
    let kept = "";
    for (const part of piece.split(FILE_START).map((text, index) => (index > 0 ? FILE_START + text : text))) {
      const heading = !skipping && part.startsWith(FILE_START) ? /<[^<>]*[^/]>/.exec(part)?.[0] : undefined;
      const file = heading && confirmedBy(heading, passedOnConsole);
      if (file) passedFiles.files.set(file.name, file.tests);
      if (!file && !skipping) kept += part;
      else {
        const end = part.indexOf(FILE_END);
        for (let at = part.indexOf("<testcase "); at >= 0; at = part.indexOf("<testcase ", at + 1)) passedFiles.cases++;
        skipping = end < 0;
        if (end >= 0) kept += part.slice(end + FILE_END.length);
      }
    }
    yield kept;
  }
}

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

/** `confirmed` has the files whose cases were not parsed, with the number of their tests, which all passed. */
export type Junit =
  | { state: "complete"; files: Map<string, JunitCase[]>; passedFiles: Map<string, number> }
  | { state: "absent" }
  | { state: "unreadable"; why: string };

type OpenSuite = { name: string; prefix: string; line?: number };
/** How far a report has been read. `suites` are those that are open, and `promised` is its own count of tests. */
type Progress = {
  files: Map<string, JunitCase[]>;
  cases: JunitCase[];
  suites: OpenSuite[];
  seen: number;
  promised: number;
  budget: MessageBudget;
};

/** 0 for anything that cannot be a line or a time. */
function amountOf(text: string | undefined): number {
  return Number(text) > 0 && Number(text) < 1e9 ? Number(text) : 0;
}

function errorOf(node: XmlNode, children: XmlNode[], budget: MessageBudget): PrintedError | undefined {
  const body = children.map((child) => child["#text"] ?? "").join("");
  return body.trim() ? splitErrorText(decode(body), decode(node[":@"]?.message), budget) : undefined;
}

function summaryOf(node: XmlNode): string {
  return copyString(truncate(toPrintable(decode(node[":@"]?.message)), 500));
}

function readCase(node: XmlNode, children: XmlNode[], { suites, budget }: Progress): JunitCase {
  const { name, classname, time, line } = node[":@"] ?? {};
  const suite = suites.at(-1);
  // Without nested suites, `classname` has the describe blocks: innermost first, and escaped twice.
  const flat = suites.length === 1 && classname && decodeName(classname) !== suite?.name;
  const prefix = flat ? `${decode(decodeName(classname)).split(" > ").reverse().join(" > ")} > ` : suite?.prefix;
  const result: JunitCase = {
    name: copyString(truncate(prefix + decodeName(name), READ_LIMITS.nameCharacters)),
    status: "passed",
    ms: Math.round(amountOf(time) * 1e5) / 100,
    line: Math.floor(amountOf(line)) || suite?.line,
  };
  for (const child of children) {
    const failure = child.failure ?? child.error;
    const retry = child.flakyFailure ?? child.rerunFailure;
    if (child.skipped) result.status = child[":@"]?.message === "TODO" ? "todo" : "skipped";
    if (failure)
      Object.assign(result, { status: "failed", error: errorOf(child, failure, budget), summary: summaryOf(child) });
    if (retry)
      result.retried = [
        ...(result.retried ?? []),
        errorOf(child, retry, budget) ?? { message: summaryOf(child), stack: [] },
      ];
  }
  return result;
}

function openSuite(node: XmlNode, progress: Progress): void {
  const name = decodeName(node[":@"]?.name);
  const parent = progress.suites.at(-1);
  if (!parent) {
    progress.cases = progress.files.get(name) ?? [];
    progress.files.set(copyString(name), progress.cases);
  }
  const prefix =
    parent && name ? truncate(`${parent.prefix}${name} > `, READ_LIMITS.nameCharacters) : (parent?.prefix ?? "");
  if (
    progress.suites.push({ name, prefix, line: Math.floor(amountOf(node[":@"]?.line)) || undefined }) >
    READ_LIMITS.describeDepth
  ) {
    throw new Error(`it nests deeper than the limit of ${READ_LIMITS.describeDepth} levels`);
  }
}

function readPiece(piece: string, progress: Progress): void {
  for (const node of parseChunk(piece)) {
    if (node.testcase && progress.suites.length > 0) {
      progress.cases.push(readCase(node, node.testcase, progress));
      if (++progress.seen > READ_LIMITS.testsPerRun)
        throw new Error(`it has more than ${READ_LIMITS.testsPerRun} tests`);
    } else if (node.open) openSuite(node, progress);
    else if (node.close && !progress.suites.pop()) throw new Error("it closes a suite that it never opened");
    else if (node.opens) progress.promised = Number(node[":@"]?.tests);
  }
}

/** Before the last tag that opens a case or a suite. A file's suite keeps the indentation that marks it. */
function endOfWholeCases(text: string): number {
  const tag = Math.max(text.lastIndexOf("<testcase "), text.lastIndexOf("<testsuite "));
  return tag > 2 && text.startsWith(FILE_START, tag - 3) ? tag - 3 : Math.max(0, tag);
}

/** `pathOf` turns Bun's name for a file into its key. A report that is cut off or ill-formed is never `complete`. */
export function readJunit(path: string, pathOf: (printed: string) => string, passedOnConsole?: PassedOnConsole): Junit {
  if (!isFile(path)) return { state: "absent" };
  const budget = createMessageBudget();
  const progress: Progress = { files: new Map(), cases: [], suites: [], seen: 0, promised: Number.NaN, budget };
  const passedFiles: SkippedSuites = { files: new Map(), cases: 0 };
  try {
    const pieces = readInChunks(path, endOfWholeCases);
    let closed = false;
    for (const piece of passedOnConsole
      ? skipPassedSuites(pieces, passedFiles, (name) => passedOnConsole(pathOf(name)))
      : pieces) {
      if (piece) readPiece(piece, progress);
      closed = piece.trimEnd().endsWith("</testsuites>");
    }
    if (!closed || progress.suites.length > 0) throw new Error("it is cut off");
    if (!(progress.seen + passedFiles.cases >= progress.promised))
      throw new Error("it lists fewer tests than it counts");
    const files = new Map<string, JunitCase[]>();
    // One file can have two names, if a test changed the directory while it ran.
    for (const [name, cases] of progress.files)
      files.set(pathOf(name), files.get(pathOf(name))?.concat(cases) ?? cases);
    return {
      state: "complete",
      files,
      passedFiles: new Map([...passedFiles.files].map(([name, tests]) => [pathOf(name), tests])),
    };
  } catch (error) {
    return { state: "unreadable", why: getErrorMessage(error) };
  }
}
