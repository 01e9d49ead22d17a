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

function decodeEntities(text = ""): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(?:#(\d{1,5})|(lt|gt|amp|quot|apos));/g,
    (_all, code: string, name: string) => ENTITIES[name] ?? String.fromCodePoint(Number(code)),
  );
}

/** Up to 1.3.14, a control character is written twice: raw in its place, and as an entity somewhere before. */
function decodeName(text = ""): string {
  const isGarbled = /[\x00-\x1f]/.test(text);
  return toPrintable(decodeEntities(isGarbled ? text.replace(/&#(?:[12]?\d|3[01]);/g, "") : text));
}

/**
 * Turns the tags that span pieces into empty elements, so that each piece is a flat document of its own.
 * Bun escapes `<` and `>` everywhere else. Attributes cost most of the parser's time, so unused ones go.
 */
function makeStandalone(chunk: string): string {
  return chunk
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
function parseChunk(chunk: string): XmlNode[] {
  const xml = `<piece>${makeStandalone(chunk)}</piece>`;
  // The validator costs as much as the parser, so a piece of nothing but empty elements is spared it.
  const hasOnlyEmptyElements = !xml
    .slice(7, -8)
    .replace(/<\w+(?: \w+="[^"<]*")* ?\/>/g, "")
    .trim();
  const validation = hasOnlyEmptyElements || XMLValidator.validate(xml.replace(/[\x00-\x08\x0b-\x1f]/g, ""));
  if (validation !== true) throw new Error(`it is not well-formed (${truncate(validation.err.msg, 200)})`);
  return (parser.parse(xml) as XmlNode[])[0]?.piece ?? [];
}

/** How many tests of a file passed, if the console has all that there is to know of it. */
type GetConsolePassCount = (file: string) => number | undefined;

/** The files that were passed over with their numbers of tests, and how many cases were really there. */
type SkippedSuites = { files: Map<string, number>; cases: number };

const FILE_START = "\n  <testsuite ";
const FILE_END = "\n  </testsuite>";

/** The heading of a file's suite, if it says just what the console said: so many tests, all passed. */
function parsePassedSuite(
  openingTag: string,
  getConsolePassCount: GetConsolePassCount,
): { name: string; tests: number } | undefined {
  const { name, tests, failures, skipped } = parseChunk(openingTag)[0]?.[":@"] ?? {};
  const file = decodeName(name);
  return failures === "0" && skipped === "0" && getConsolePassCount(file) === Number(tests)
    ? { name: copyString(file), tests: Number(tests) }
    : undefined;
}

/** Takes out the suites of confirmed files, and counts their cases so that one cut short is still noticed. */
function* skipPassedSuites(
  chunks: Iterable<string>,
  skippedSuites: SkippedSuites,
  getConsolePassCount: GetConsolePassCount,
): Generator<string> {
  let isSkipping = false;
  for (const chunk of chunks) {
    let kept = "";
    for (const segment of chunk.split(FILE_START).map((text, index) => (index > 0 ? FILE_START + text : text))) {
      const openingTag = !isSkipping && segment.startsWith(FILE_START) ? /<[^<>]*[^/]>/.exec(segment)?.[0] : undefined;
      const file = openingTag && parsePassedSuite(openingTag, getConsolePassCount);
      if (file) skippedSuites.files.set(file.name, file.tests);
      if (!file && !isSkipping) kept += segment;
      else {
        const end = segment.indexOf(FILE_END);
        for (let at = segment.indexOf("<testcase "); at >= 0; at = segment.indexOf("<testcase ", at + 1))
          skippedSuites.cases++;
        isSkipping = end < 0;
        if (end >= 0) kept += segment.slice(end + FILE_END.length);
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
type ReadState = {
  files: Map<string, JunitCase[]>;
  cases: JunitCase[];
  suites: OpenSuite[];
  casesRead: number;
  declaredTests: number;
  budget: MessageBudget;
};

/** 0 for anything that cannot be a line or a time. */
function parseAmount(text: string | undefined): number {
  return Number(text) > 0 && Number(text) < 1e9 ? Number(text) : 0;
}

function readError(node: XmlNode, children: XmlNode[], budget: MessageBudget): PrintedError | undefined {
  const body = children.map((child) => child["#text"] ?? "").join("");
  return body.trim() ? splitErrorText(decodeEntities(body), decodeEntities(node[":@"]?.message), budget) : undefined;
}

function readShortMessage(node: XmlNode): string {
  return copyString(truncate(toPrintable(decodeEntities(node[":@"]?.message)), 500));
}

function readCase(node: XmlNode, children: XmlNode[], { suites, budget }: ReadState): JunitCase {
  const { name, classname, time, line } = node[":@"] ?? {};
  const suite = suites.at(-1);
  // Without nested suites, `classname` has the describe blocks: innermost first, and escaped twice.
  const isFlat = suites.length === 1 && classname && decodeName(classname) !== suite?.name;
  const prefix = isFlat
    ? `${decodeEntities(decodeName(classname)).split(" > ").reverse().join(" > ")} > `
    : suite?.prefix;
  const result: JunitCase = {
    name: copyString(truncate(prefix + decodeName(name), READ_LIMITS.nameCharacters)),
    status: "passed",
    ms: Math.round(parseAmount(time) * 1e5) / 100,
    line: Math.floor(parseAmount(line)) || suite?.line,
  };
  for (const child of children) {
    const failure = child.failure ?? child.error;
    const retry = child.flakyFailure ?? child.rerunFailure;
    if (child.skipped) result.status = child[":@"]?.message === "TODO" ? "todo" : "skipped";
    if (failure)
      Object.assign(result, {
        status: "failed",
        error: readError(child, failure, budget),
        summary: readShortMessage(child),
      });
    if (retry)
      result.retried = [
        ...(result.retried ?? []),
        readError(child, retry, budget) ?? { message: readShortMessage(child), stack: [] },
      ];
  }
  return result;
}

function openSuite(node: XmlNode, state: ReadState): void {
  const name = decodeName(node[":@"]?.name);
  const parent = state.suites.at(-1);
  if (!parent) {
    state.cases = state.files.get(name) ?? [];
    state.files.set(copyString(name), state.cases);
  }
  const prefix =
    parent && name ? truncate(`${parent.prefix}${name} > `, READ_LIMITS.nameCharacters) : (parent?.prefix ?? "");
  if (
    state.suites.push({ name, prefix, line: Math.floor(parseAmount(node[":@"]?.line)) || undefined }) >
    READ_LIMITS.describeDepth
  ) {
    throw new Error(`it nests deeper than the limit of ${READ_LIMITS.describeDepth} levels`);
  }
}

function readChunk(chunk: string, state: ReadState): void {
  for (const node of parseChunk(chunk)) {
    if (node.testcase && state.suites.length > 0) {
      state.cases.push(readCase(node, node.testcase, state));
      if (++state.casesRead > READ_LIMITS.testsPerRun)
        throw new Error(`it has more than ${READ_LIMITS.testsPerRun} tests`);
    } else if (node.open) openSuite(node, state);
    else if (node.close && !state.suites.pop()) throw new Error("it closes a suite that it never opened");
    else if (node.opens) state.declaredTests = Number(node[":@"]?.tests);
  }
}

/** Before the last tag that opens a case or a suite. A file's suite keeps the indentation that marks it. */
function findChunkEnd(text: string): number {
  const tag = Math.max(text.lastIndexOf("<testcase "), text.lastIndexOf("<testsuite "));
  return tag > 2 && text.startsWith(FILE_START, tag - 3) ? tag - 3 : Math.max(0, tag);
}

/** `pathOf` turns Bun's name for a file into its key. A report that is cut off or ill-formed is never `complete`. */
export function readJunit(
  path: string,
  toPath: (printed: string) => string,
  getConsolePassCount?: GetConsolePassCount,
): Junit {
  if (!isFile(path)) return { state: "absent" };
  const budget = createMessageBudget();
  const state: ReadState = { files: new Map(), cases: [], suites: [], casesRead: 0, declaredTests: Number.NaN, budget };
  const passedFiles: SkippedSuites = { files: new Map(), cases: 0 };
  try {
    const chunks = readInChunks(path, findChunkEnd);
    let isClosed = false;
    for (const chunk of getConsolePassCount
      ? skipPassedSuites(chunks, passedFiles, (name) => getConsolePassCount(toPath(name)))
      : chunks) {
      if (chunk) readChunk(chunk, state);
      isClosed = chunk.trimEnd().endsWith("</testsuites>");
    }
    if (!isClosed || state.suites.length > 0) throw new Error("it is cut off");
    if (!(state.casesRead + passedFiles.cases >= state.declaredTests))
      throw new Error("it lists fewer tests than it counts");
    const files = new Map<string, JunitCase[]>();
    // One file can have two names, if a test changed the directory while it ran.
    for (const [name, cases] of state.files) files.set(toPath(name), files.get(toPath(name))?.concat(cases) ?? cases);
    return {
      state: "complete",
      files,
      passedFiles: new Map([...passedFiles.files].map(([name, tests]) => [toPath(name), tests])),
    };
  } catch (error) {
    return { state: "unreadable", why: getErrorMessage(error) };
  }
}
