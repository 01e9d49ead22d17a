// Reads Bun's JUnit report one chunk at a time. In a large run, it saves time by skipping the files for which the
// report only repeats what the console showed.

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

// `decodeEntities` decodes the entities, because the library leaves `&#10;` as it is and drops control characters.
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

/**
 * Decodes the name of a test or a suite. Bun writes a control character in a name twice: raw at its real position, and
 * as an entity somewhere before that. Bun 1.4.0 fixed this, so the workaround can go when older versions are no longer
 * supported.
 * https://github.com/oven-sh/bun/pull/34975
 */
function decodeName(text = ""): string {
  const isGarbled = /[\x00-\x1f]/.test(text);
  return toPrintable(decodeEntities(isGarbled ? text.replace(/&#(?:[12]?\d|3[01]);/g, "") : text));
}

/**
 * Makes a chunk an XML document of its own, by turning the suite tags, which can span chunks, into empty elements. A
 * regular expression is safe here, because Bun escapes `<` and `>` everywhere else. Unused attributes are removed too,
 * because attributes take most of the parser's time.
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

/**
 * Returns the top-level nodes of a chunk. The tags of `<testsuite>` become the nodes `open` and `close`, and the tags
 * of `<testsuites>` become `opens` and `closes`.
 */
function parseChunk(chunk: string): XmlNode[] {
  const xml = `<piece>${makeStandalone(chunk)}</piece>`;
  // The validator is as slow as the parser, so it is skipped for a chunk that has only empty elements.
  const hasOnlyEmptyElements = !xml
    .slice(7, -8)
    .replace(/<\w+(?: \w+="[^"<]*")* ?\/>/g, "")
    .trim();
  const validation = hasOnlyEmptyElements || XMLValidator.validate(xml.replace(/[\x00-\x08\x0b-\x1f]/g, ""));
  if (validation !== true) throw new Error(`it is not well-formed (${truncate(validation.err.msg, 200)})`);
  return (parser.parse(xml) as XmlNode[])[0]?.piece ?? [];
}

/** Returns how many tests of a file passed, or undefined if the JUnit report may say more than the console did. */
type GetConsolePassCount = (file: string) => number | undefined;

/**
 * Records the suites that were not parsed. `files` maps each file to the number of tests that its suite declares, and
 * `cases` counts the test cases that those suites really contained.
 */
type SkippedSuites = { files: Map<string, number>; cases: number };

const FILE_START = "\n  <testsuite ";
const FILE_END = "\n  </testsuite>";

/**
 * Parses the opening tag of a file's suite. Returns undefined unless all its tests passed and the console showed the
 * same number of tests.
 */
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

/**
 * Removes the suites that `parsePassedSuite` accepts, and records them in `skippedSuites`. Their test cases are still
 * counted, so that an incomplete suite is noticed.
 */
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
  /** For a hook, this is the line of its `describe`. */
  line?: number;
  /** This is the complete error. Bun writes it from version 1.4.0. */
  error?: PrintedError;
  /** This is a short description, for a failure that has no error, such as a timeout. */
  summary?: string;
  retried?: PrintedError[];
};

/** `passedFiles` maps each file whose test cases were not parsed to its number of tests, all of which passed. */
export type Junit =
  | { state: "complete"; files: Map<string, JunitCase[]>; passedFiles: Map<string, number> }
  | { state: "absent" }
  | { state: "unreadable"; why: string };

type OpenSuite = { name: string; prefix: string; line?: number };
type ReadState = {
  files: Map<string, JunitCase[]>;
  cases: JunitCase[];
  /** These are the suites that are open, with the outermost first. */
  suites: OpenSuite[];
  casesRead: number;
  /** This is the number of tests that the report says it has. */
  declaredTests: number;
  budget: MessageBudget;
};

/** Parses a line number or a duration. Returns 0 if the text cannot be either. */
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
  // When suites are not nested, only `classname` has the `describe` titles, innermost first and escaped twice. Suites
  // are nested from Bun 1.2.23, but Bun 1.5.0 still writes flat ones under `--reporter-junit-suites=flat`.
  // https://github.com/oven-sh/bun/pull/39325
  const isFlat = suites.length === 1 && classname && decodeName(classname) !== suite?.name;
  const prefix = isFlat ? `${decodeName(decodeName(classname)).split(" > ").reverse().join(" > ")} > ` : suite?.prefix;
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

/**
 * Returns the position before the last tag that opens a test case or a suite. For a file's suite, the position is
 * before the indentation, because `FILE_START` needs the indentation to recognise that suite.
 */
function findChunkEnd(text: string): number {
  const tag = Math.max(text.lastIndexOf("<testcase "), text.lastIndexOf("<testsuite "));
  return tag > 2 && text.startsWith(FILE_START, tag - 3) ? tag - 3 : Math.max(0, tag);
}

/**
 * Reads the report at `path`. `toPath` turns Bun's name for a file into its key in the result. A report that is cut off
 * or is not well-formed is `unreadable`.
 */
export function readJunit(
  path: string,
  toPath: (printed: string) => string,
  getConsolePassCount?: GetConsolePassCount,
): Junit {
  if (!isFile(path)) return { state: "absent" };
  const budget = createMessageBudget();
  const state: ReadState = { files: new Map(), cases: [], suites: [], casesRead: 0, declaredTests: Number.NaN, budget };
  const skippedSuites: SkippedSuites = { files: new Map(), cases: 0 };
  try {
    const chunks = readInChunks(path, findChunkEnd);
    let isClosed = false;
    for (const chunk of getConsolePassCount
      ? skipPassedSuites(chunks, skippedSuites, (name) => getConsolePassCount(toPath(name)))
      : chunks) {
      if (chunk) readChunk(chunk, state);
      isClosed = chunk.trimEnd().endsWith("</testsuites>");
    }
    if (!isClosed || state.suites.length > 0) throw new Error("it is cut off");
    if (!(state.casesRead + skippedSuites.cases >= state.declaredTests))
      throw new Error("it lists fewer tests than it says it has");
    const files = new Map<string, JunitCase[]>();
    // One file can have two names, if a test changed the directory while it ran.
    for (const [name, cases] of state.files) files.set(toPath(name), files.get(toPath(name))?.concat(cases) ?? cases);
    return {
      state: "complete",
      files,
      passedFiles: new Map([...skippedSuites.files].map(([name, tests]) => [toPath(name), tests])),
    };
  } catch (error) {
    return { state: "unreadable", why: getErrorMessage(error) };
  }
}
