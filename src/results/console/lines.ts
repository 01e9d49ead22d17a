// Recognises the lines that `bun test` prints. Every pattern for such a line is in this file, and the patterns for
// error messages are in support/bun-errors.ts. A test can print the same text as Bun, so a match is never certain.

import type { Run, TestCase } from "../../report/types.ts";
import { CODE_EXTENSION_PATTERN } from "../../support/source/file-kinds.ts";
import { copyString, stripColours } from "../../support/text.ts";

export type Status = TestCase["status"];
export type SummaryKey = Status | "errors" | "filtered";

export type PrintedResult = {
  /** This is the first line of the test's name, including a suffix such as "(attempt 2)". */
  label: string;
  status: Status;
  ms: number;
  /** This is true if a test printed text without a line break, so the result starts in mid-line. */
  followsOutput: boolean;
  /** This is true if a title has colour codes of its own, which `label` lacks. */
  hadColours?: boolean;
};

export type ConsoleLine = { raw: string; text: string } & (
  | { kind: "file"; path: string; grouped: boolean }
  | ({ kind: "result" } & PrintedResult)
  | { kind: "worker-crash"; path: string; how: string }
  /** This is an entry in the list of running files that `--parallel` prints when it is interrupted. */
  | { kind: "still-running"; path: string }
  | { kind: "seed"; seed: number }
  /** This is Bun's explanation under a result, such as "^ this test timed out after 5000ms". */
  | { kind: "hint"; hint: string }
  /** This is a line such as "2 tests failed:", after which Bun repeats those results. */
  | { kind: "recap"; status: Status; count: number }
  | { kind: "count"; key: SummaryKey; count: number }
  | { kind: "ran"; tests: number; files: number }
  | {
      kind: "group-end" | "annotation" | "unhandled" | "dashes" | "bailed" | "no-files" | "no-match" | "blank" | "text";
    }
);

const STATUSES: Record<string, Status> = {
  pass: "passed",
  fail: "failed",
  skip: "skipped",
  todo: "todo",
  "✓": "passed",
  "✗": "failed",
  "»": "skipped",
  "✎": "todo",
};
const DASHES = "-".repeat(31);
const RESULT_LABEL = String.raw`\((pass|fail|skip|todo)\)`;
/** With colour on, Bun prints one of these symbols instead of a label. */
const RESULT_SYMBOL = "([✓✗»✎])";
const RESULT = new RegExp(`${RESULT_LABEL}(?: |$)`);
const COLOURED_RESULT = new RegExp(`^${RESULT_SYMBOL}(?: |$)`);
const LAST_LINE = String.raw`Ran (\d{1,9}) tests? across `;
const SUMMARY_END = new RegExp(String.raw`^${LAST_LINE}(\d{1,9}) files?\.`);
export const TYPE_ERROR = /^(\S.{0,1000}?)\((\d{1,9}),(\d{1,9})\): (error TS\d+: .*)/;
export const REPETITION = / \((attempt|run) (\d{1,6})\)$/;
export const INTERRUPTED = "Interrupted while still running:";
export const ATTEMPT_ON_A_LATER_LINE = /( \(attempt \d+\))(?: \[[\d.]+m?s\])?$/;
const SOURCE_OR_DIFF = /^(?: *\d+ \||[-+] |Expected|Received)/;
const FILE = new RegExp(`^(::group::)?(.{1,1000}${CODE_EXTENSION_PATTERN}):(?: \\(run #\\d+\\))? ?$`, "i");

/** Splits a duration such as "[12.00ms]" off the end of a line. `ms` is 0 if the line has none. */
export function splitDuration(text: string): { label: string; ms: number } {
  const time = text.endsWith("s]") ? /(?:^| )\[(\d{1,12}(?:\.\d+)?)(m?)s\]$/.exec(text) : null;
  if (!time) return { label: text, ms: 0 };
  return { label: text.slice(0, time.index), ms: Number(time[1]) * (time[2] ? 1 : 1000) };
}

/** With colour on, Bun puts these codes around the titles of a result. They mean plain, bold and dim. */
const TITLE_STYLES = /\x1b\[[012]m/g;

function createResultLine(raw: string, text: string, mark: RegExpExecArray): ConsoleLine {
  const { label, ms } = splitDuration(text.slice(mark.index + mark[0].length));
  const status = STATUSES[mark[1] ?? ""] ?? "failed";
  const unstyled = mark[0].startsWith("(") ? raw : raw.replace(TITLE_STYLES, "");
  return {
    raw,
    text,
    kind: "result",
    status,
    label,
    ms,
    followsOutput: mark.index > 0,
    hadColours: raw !== text && !`${unstyled} `.includes(`${mark[0]}${label} `),
  };
}

function parseClosingLine(raw: string, text: string): ConsoleLine | undefined {
  const count = /^ ?(\d{1,9}) (pass|fail|skip|todo|errors?|filtered out)$/.exec(text);
  if (count) {
    const key = STATUSES[count[2] ?? ""] ?? (count[2] === "filtered out" ? "filtered" : "errors");
    return { raw, text, kind: "count", key, count: Number(count[1]) };
  }
  const recap = /^(\d{1,9}) tests? (failed|skipped|todo):$/.exec(text);
  if (recap) return { raw, text, kind: "recap", status: recap[2] as Status, count: Number(recap[1]) };
  const ran = SUMMARY_END.exec(text);
  if (ran) return { raw, text, kind: "ran", tests: Number(ran[1]), files: Number(ran[2]) };
  const seed = /^ --seed=(\d{1,10})$/.exec(text);
  if (seed) return { raw, text, kind: "seed", seed: Number(seed[1]) };
  if (/^Bailed out after \d+ failure/.test(text)) return { raw, text, kind: "bailed" };
  if (/^error: regex .* matched 0 tests/.test(text)) return { raw, text, kind: "no-match" };
  const noFiles =
    /^(?:No tests found!|The following filters did not match|error: 0 test files matching|Test filter .* had no matches)/;
  return noFiles.test(text) ? { raw, text, kind: "no-files" } : undefined;
}

/**
 * Decides what kind of line this is. `findFile` returns the repository path of a file, or undefined if the file does
 * not exist. A line that looks like the header of a missing file counts as plain text.
 */
export function classifyLine(raw: string, findFile: (printed: string) => string | undefined): ConsoleLine {
  const plain = stripColours(raw);
  const text = plain.endsWith("\r") ? plain.slice(0, -1) : plain;
  const mark = RESULT.exec(text);
  if (mark?.index === 0) return createResultLine(raw, text, mark);
  if (text === "") return { raw, text, kind: "blank" };
  if (text === DASHES) return { raw, text, kind: "dashes" };
  if (text === "::endgroup::") return { raw, text, kind: "group-end" };
  if (text === "# Unhandled error between tests") return { raw, text, kind: "unhandled" };
  if (/^::error (?:file=.{0,1000},line=\d+,col=\d+,)?title=/.test(text)) return { raw, text, kind: "annotation" };
  if (/^::error file=.{0,1000},endColumn=\d+,title=TS\d+::/.test(text)) return { raw, text, kind: "annotation" };
  // Under --parallel, a result can cut an annotation in two.
  if (/^::error file=[^,]*(?:,[\w=]*){0,2}$|%0A {6}at \S/.test(text)) return { raw, text, kind: "annotation" };
  if (/^ {2}\^ [a-z]/.test(text)) return { raw, text, kind: "hint", hint: text.slice(4) };

  const crash = /^✗ (.{1,1000}) \(((?:worker )?crashed|aborted)\b([^()]*)\)$/.exec(text);
  const crashed = crash?.[1] && findFile(crash[1]);
  if (crashed) return { raw, text, kind: "worker-crash", path: crashed, how: `${crash[2]}${crash[3]}` };
  const listed = text.endsWith("s)") && /^ {2}(\S.{0,1000}) \(\d+s\)$/.exec(text)?.[1];
  const running = listed && findFile(listed);
  if (running) return { raw, text, kind: "still-running", path: running };
  // Bun prints the result symbols only in colour, so a symbol without colour was printed by a test.
  const symbol = plain === raw ? null : COLOURED_RESULT.exec(text);
  if (symbol) return createResultLine(raw, text, symbol);
  const header = FILE.exec(text);
  const path = header?.[2] && findFile(header[2]);
  if (path) return { raw, text, kind: "file", path, grouped: header[1] !== undefined };
  const followsOutput = mark !== null && !SOURCE_OR_DIFF.test(text);
  return (
    parseClosingLine(raw, text) ?? (followsOutput ? createResultLine(raw, text, mark) : { raw, text, kind: "text" })
  );
}

export type Selection = Partial<Pick<Run, "shard" | "shardFiles" | "changedFiles">>;

const SHARD = /^--shard=(\d{1,9})\/(\d{1,9}): running (\d{1,9})\/(\d{1,9}) test files?$/;
const CHANGED = /^--changed: .*running (\d{1,9})\/(\d{1,9}) test files?$/;
const NONE_CHANGED = /^--changed: .*(?:nothing to run|no test files are affected)$/;

export function parseSelectionLine(line: string): Selection | undefined {
  const [index = 0, total = 0, running = 0, files] = SHARD.exec(line)?.slice(1).map(Number) ?? [];
  if (files !== undefined) return { shard: { index, total }, shardFiles: { running, total: files } };
  const [selected, totalFiles] = CHANGED.exec(line)?.slice(1).map(Number) ?? [];
  if (selected !== undefined) return { changedFiles: { running: selected, total: totalFiles } };
  return NONE_CHANGED.test(line) ? { changedFiles: { running: 0 } } : undefined;
}

/** Returns what a test printed on the line of a result, before that result. */
export function getTextBeforeResult(text: string): string {
  return text.slice(0, text.search(RESULT_LABEL));
}

const RESULT_OR_SUMMARY = new RegExp(`(?:${RESULT_LABEL} |${RESULT_SYMBOL} |${LAST_LINE}).*`);

/** Finds a result or the last line of a run anywhere in a line, because a task runner puts the task's name first. */
export function findResultOrSummary(text: string): string | undefined {
  return RESULT_OR_SUMMARY.exec(text)?.[0];
}

const PASSED_OR_SKIPPED = /\((?:pass|skip|todo)\) |[✓✎] /;
const COVERAGE_TABLE_ROW = /-\|-{9}\|-|\| +(?:\d+\.\d\d|% Funcs) \| +(?:\d+\.\d\d|% Lines) \|/;

/** Returns true for a line that cannot explain a failure: a test that did not fail, or a row of the coverage table. */
export function isRoutineLine(text: string): boolean {
  return PASSED_OR_SKIPPED.test(text) || COVERAGE_TABLE_ROW.test(text);
}

/** Reads the percentage of lines from the "All files" row of Bun's coverage table. */
export function parseAllFilesRow(text: string): number | undefined {
  const percent = /^All files +\| +[\d.]+ \| +(\d+\.\d+) \|/.exec(text)?.[1];
  return percent ? Number(percent) : undefined;
}

const BANNER_START = "bun test v";
const BANNER_REST = /(\d{1,4}\.\d{1,4}\.\d{1,4})\S{0,40} \([0-9a-f]{1,40}\)( \d+x PARALLEL)?/g;

export function isBanner(text: string): boolean {
  return text.startsWith(BANNER_START) && /\d/.test(text.charAt(BANNER_START.length));
}

/**
 * Parses a line with one or more banners ("bun test v1.2.3 ..."). Bun prints a banner in several writes, so the banners
 * of processes that start together can share a line.
 */
export function parseBanners(
  text: string,
): { prefix: string; count: number; version?: string; parallel: boolean } | undefined {
  if (!text.includes(BANNER_START)) return undefined;
  const [prefix = "", ...bannerTexts] = text.split(BANNER_START);
  const rest = bannerTexts.join("");
  const [first] = rest.matchAll(BANNER_REST);
  if (!first || rest.replace(BANNER_REST, "").trim()) return undefined;
  return { prefix: copyString(prefix), count: bannerTexts.length, version: first[1], parallel: Boolean(first[2]) };
}
