import { isFile } from "../../support/files.ts";
import { READ_LIMITS } from "../../support/limits.ts";
import { copyString, toPrintable, truncate } from "../../support/text/clip.ts";
import { readInChunks } from "../../support/text/pieces.ts";
import { getErrorMessage } from "../../support/text/words.ts";
import type { Status } from "../console/lines.ts";
import { createMessageBudget, type MessageBudget, type PrintedError, splitErrorText } from "../error-text.ts";
import { FILE_START, type PassedOnConsole, type SkippedSuites, skipPassedSuites } from "./confirmed.ts";
import { decode, decodeName, parseChunk, type XmlNode } from "./xml.ts";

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
  | { state: "complete"; files: Map<string, JunitCase[]>; confirmed: Map<string, number> }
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
  const confirmed: SkippedSuites = { files: new Map(), cases: 0 };
  try {
    const pieces = readInChunks(path, endOfWholeCases);
    let closed = false;
    for (const piece of passedOnConsole
      ? skipPassedSuites(pieces, confirmed, (name) => passedOnConsole(pathOf(name)))
      : pieces) {
      if (piece) readPiece(piece, progress);
      closed = piece.trimEnd().endsWith("</testsuites>");
    }
    if (!closed || progress.suites.length > 0) throw new Error("it is cut off");
    if (!(progress.seen + confirmed.cases >= progress.promised)) throw new Error("it lists fewer tests than it counts");
    const files = new Map<string, JunitCase[]>();
    // One file can have two names, if a test changed the directory while it ran.
    for (const [name, cases] of progress.files)
      files.set(pathOf(name), files.get(pathOf(name))?.concat(cases) ?? cases);
    return {
      state: "complete",
      files,
      confirmed: new Map([...confirmed.files].map(([name, tests]) => [pathOf(name), tests])),
    };
  } catch (error) {
    return { state: "unreadable", why: getErrorMessage(error) };
  }
}
