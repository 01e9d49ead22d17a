// Reads Bun's console output line by line, and records the results, the errors and Bun's summary counts.

import { isHook, WORKER_CRASHED } from "../../report/tests.ts";
import { READ_LIMITS } from "../../support/limits.ts";
import { copyString, toPrintable, truncate } from "../../support/text.ts";
import { cleanFrame, createMessageBudget, joinErrors, type PrintedError } from "../error-text.ts";
import { createErrorCollector } from "./errors.ts";
import {
  ATTEMPT_ON_A_LATER_LINE,
  type ConsoleLine,
  getTextBeforeResult,
  INTERRUPTED,
  isBanner,
  type PrintedResult,
  parseAllFilesRow,
  parseSelectionLine,
  REPETITION,
  type Selection,
  type Status,
  type SummaryKey,
  TYPE_ERROR,
} from "./lines.ts";
import { createNestedOutputFilter } from "./nested-output.ts";
import { createPrintedLines } from "./test-output.ts";

type TypeErrorReader = { errors: PrintedError[]; addLine(text: string): void };

/**
 * Reads the type errors that `bun test --check` prints instead of running the tests. The location of an error becomes
 * its only frame, and the indented lines after it are added to its message.
 */
function createTypeErrorReader(): TypeErrorReader {
  const errors: PrintedError[] = [];
  let current: PrintedError | undefined;
  const cleanText = (text: string): string =>
    copyString(truncate(toPrintable(text), READ_LIMITS.messageLineCharacters));
  return {
    errors,
    addLine(text: string): void {
      const [, path, line, column, message] = TYPE_ERROR.exec(text) ?? [];
      if (message && errors.length < READ_LIMITS.typeErrors) {
        current = { message: cleanText(message), stack: [cleanFrame(`at ${path}:${line}:${column}`)] };
        errors.push(current);
      } else if (current && text.startsWith("  ")) current.message = cleanText(`${current.message}\n${text}`);
      else current = undefined;
    },
  };
}

export type ConsoleResult = PrintedResult & {
  /** These errors were thrown since the previous result. */
  errors?: PrintedError[];
  /** This is what the test printed. It is kept only if the test failed. */
  output?: string;
  /** This is Bun's own explanation, for example of a timeout or of a `.failing` test that passed. */
  hint?: string;
  /**
   * This is the unhandled error that came just before the failure. After a `beforeAll` throws, old versions fail each
   * test without a message.
   */
  precedingError?: PrintedError;
};

export type ConsoleFile = {
  results: ConsoleResult[];
  /** No result followed these errors. */
  unassignedErrors: PrintedError[];
  unhandled: PrintedError[];
  /** This is true if every test passed quickly at the first attempt, and has its whole name on one line. */
  hasOnlyQuickPasses: boolean;
};

export type SummaryCounts = Record<SummaryKey, number> & { tests: number; files: number };

export type ConsoleRecord = {
  files: Map<string, ConsoleFile>;
  lastFile: string | null;
  summaries: SummaryCounts[];
  /** This is true if no file header and no result came after Bun's last summary. */
  endsWithSummary: boolean;
  notices: Set<"bailed" | "no-files" | "no-match">;
  /** These are the last lines that were printed after the last result. */
  lastOutput: string;
  /** This is what an unfinished test printed. It keeps more lines than `lastOutput`, and includes a separate stdout. */
  unfinishedOutput: string;
  /** These files were running when `--parallel` was interrupted, according to Bun. */
  stillRunning: string[];
  typeErrors: PrintedError[];
  tooManyTests: boolean;
  seed?: number;
  /** This is the percentage of lines in the "All files" row of Bun's coverage table. */
  allFilesPercent?: number;
  selection?: Selection;
};

export type ConsoleReader = {
  /** The record grows with each line, and is complete after `end`. */
  record: ConsoleRecord;
  addLine(line: ConsoleLine): void;
  /** Adds a line of stdout, if stdout is separate from stderr. Its order among the results is only approximate. */
  addStdoutLine(text: string): void;
  /** Clears the stdout lines. Call this when all the results that those lines may belong to have been read. */
  forgetStdout(): void;
  end(): ConsoleRecord;
};

/**
 * This hint is for a worker that got SIGTERM after another worker crashed. Its file was running, unlike the files that
 * Bun itself calls aborted.
 */
export const ENDED_AFTER_CRASH = "aborted: another worker crashed";
const SLOW_MS = 100;
const LAST_OUTPUT_LINES = 30;
const MAX_SUMMARIES = 10;

/** Reads Bun's output while the tests run. Memory use grows with the number of results, not with what tests print. */
export function createConsoleReader(): ConsoleReader {
  const typeErrorReader = createTypeErrorReader();
  const record: ConsoleRecord = {
    files: new Map(),
    lastFile: null,
    summaries: [],
    endsWithSummary: false,
    notices: new Set(),
    lastOutput: "",
    unfinishedOutput: "",
    stillRunning: [],
    typeErrors: typeErrorReader.errors,
    tooManyTests: false,
  };
  const errors = createErrorCollector(createMessageBudget());
  let file: ConsoleFile | undefined;
  let lastResult: ConsoleResult | undefined;
  let lastUnhandled: PrintedError | undefined;
  // Bun announces an unhandled error with a heading, and then prints the error between two lines of dashes.
  let section: "none" | "announced" | "unhandled" = "none";
  let counts: Partial<Record<SummaryKey, number>> = {};
  // Before its summary, Bun lists the failed, skipped and todo tests again. These lines must not count twice.
  let recapLeft = 0;
  let recapStatus: Status = "failed";
  // Once Bun has printed a file header with `::group::`, a header without it must have been printed by a test.
  let grouped = false;
  let hasCrashed = false;
  let resultCount = 0;
  let lastLines: string[] = [];
  let printedBefore = "";
  let lastHookTimeout: string | undefined;
  const stdoutLines = createPrintedLines();
  // The last two batches of cleared stdout are kept for a test that never finishes. Its output may have arrived before
  // the previous result was read, or even before the result before that.
  let earlierStdout: string[] = [];

  function markProgress(): void {
    record.endsWithSummary = false;
    if (record.notices.size > 0) record.notices.clear();
    if (lastLines.length > 0) lastLines = [];
  }

  /** Counts a result or an unhandled error. Returns false if there are too many to keep. */
  function countResult(): boolean {
    record.tooManyTests = ++resultCount > READ_LIMITS.testsPerRun;
    return !record.tooManyTests;
  }

  /** If `keepsOutput` is true, the printed text is saved for what follows: an unhandled error or the end of the run. */
  function endSection(keepsOutput = false): void {
    const { errors: thrown, output } = errors.take({
      all: section === "unhandled",
      output: section === "unhandled" || keepsOutput,
    });
    if (section !== "unhandled") file?.unassignedErrors.push(...thrown);
    else if (countResult()) {
      lastUnhandled = { ...joinErrors(thrown), output: printedBefore || output || undefined };
      file?.unhandled.push(lastUnhandled);
      lastLines = [];
    }
    section = "none";
    printedBefore = keepsOutput ? output : "";
  }

  function enterFile(path: string): void {
    endSection();
    file = record.files.get(path) ?? { results: [], unassignedErrors: [], unhandled: [], hasOnlyQuickPasses: true };
    record.files.set(path, file);
    record.lastFile = path;
    lastUnhandled = undefined;
    lastResult = undefined;
    recapLeft = 0;
    markProgress();
  }

  function addResult({ label, status, ms, followsOutput, hadColours }: PrintedResult): void {
    if (!followsOutput) recapLeft = 0;
    lastResult = { label: copyString(truncate(label, READ_LIMITS.nameCharacters)), status, ms, followsOutput };
    if (hadColours) lastResult.hadColours = true;
    const taken = errors.take({
      failed: status === "failed" || label.includes(" (attempt "),
      output: status === "failed",
    });
    // Only Bun's annotation says what a hook's timeout was. For a `beforeEach` or an `afterEach`, it has the test's
    // timeout instead, so it is not used.
    lastHookTimeout = taken.timeout && isHook(label) ? taken.timeout : undefined;
    const thrown = file?.unassignedErrors.length ? [...file.unassignedErrors.splice(0), ...taken.errors] : taken.errors;
    if (status === "failed")
      lastResult.output = [stdoutLines.getText(new Set()), taken.output].filter(Boolean).join("\n") || undefined;
    if (thrown.length > 0) lastResult.errors = thrown;
    if (status === "failed" && ms === 0 && lastUnhandled) lastResult.precedingError = lastUnhandled;
    if (status === "passed") lastUnhandled = undefined;
    if (file && (status !== "passed" || followsOutput || ms >= SLOW_MS || REPETITION.test(label)))
      file.hasOnlyQuickPasses = false;
    if (countResult()) file?.results.push(lastResult);
    if (!followsOutput) markProgress();
  }

  function addText(text: string): void {
    const selection = file || resultCount > 0 ? undefined : parseSelectionLine(text);
    if (selection) record.selection = { ...selection, ...record.selection };
    if (!file) typeErrorReader.addLine(text);
    record.allFilesPercent = parseAllFilesRow(text) ?? record.allFilesPercent;
    errors.addText(text, section === "unhandled");
    const attempt = lastResult && text.includes("(attempt ") && ATTEMPT_ON_A_LATER_LINE.exec(text)?.[1];
    // A result line without a duration may be the first line of a name that has several lines.
    if (lastResult && attempt && lastResult.ms === 0 && !lastResult.label.endsWith(")")) lastResult.label += attempt;
    if (text && file && lastResult?.ms === 0) file.hasOnlyQuickPasses = false;
    if (text && lastResult?.ms) lastResult = undefined;
    if (
      text &&
      !isBanner(text) &&
      lastLines.push(text.length > 300 ? copyString(truncate(text, 300)) : text) > LAST_OUTPUT_LINES
    )
      lastLines.shift();
  }

  function addSummary(tests: number, files: number): void {
    const { passed, failed, skipped = 0, todo = 0, errors: errorCount = 0, filtered = 0 } = counts;
    counts = {};
    recapLeft = 0;
    // If the counts do not add up, a line of the summary was lost.
    if (passed === undefined || failed === undefined || passed + failed + skipped + todo !== tests) return;
    const summaryCounts = { passed, failed, skipped, todo, errors: errorCount, filtered, tests, files };
    if (record.summaries.push(summaryCounts) > MAX_SUMMARIES) record.summaries.shift();
    record.endsWithSummary = true;
  }

  function readLine(line: ConsoleLine): void {
    if (section === "announced") section = line.kind === "dashes" ? "unhandled" : "none";
    else if (section === "unhandled" && line.kind === "dashes") endSection();
    else if (line.kind === "file" && (line.grouped || !grouped)) {
      grouped = line.grouped;
      enterFile(line.path);
    } else if (line.kind === "annotation") errors.addAnnotation(line.text);
    else if (section === "unhandled" && line.kind !== "group-end") addText(line.text);
    else if (line.kind === "result" && recapLeft > 0 && line.status === recapStatus) {
      recapLeft--;
      lastResult = undefined;
    } else if (line.kind === "result") {
      if (line.followsOutput) errors.addOutput(getTextBeforeResult(line.text));
      addResult(line);
    } else if (line.kind === "seed") record.seed = line.seed;
    else if (line.kind === "still-running" && lastLines.at(-1) === INTERRUPTED) record.stillRunning.push(line.path);
    else if (line.kind === "worker-crash") {
      enterFile(line.path);
      addResult({ label: WORKER_CRASHED, status: "failed", ms: 0, followsOutput: false });
      // After one worker crashes, Bun stops the other workers, and Bun 1.3 reports them as crashed too.
      const how = hasCrashed && line.how.endsWith("SIGTERM") ? ENDED_AFTER_CRASH : line.how;
      hasCrashed = true;
      if (lastResult) lastResult.hint = `${how}, so this file did not finish`;
    } else if (line.kind === "hint") {
      const hint = lastHookTimeout ? line.hint.replace("hook timed out", `$& after ${lastHookTimeout}`) : line.hint;
      if (lastResult?.status === "failed") lastResult.hint ??= copyString(truncate(toPrintable(hint), 500));
    } else if (line.kind === "unhandled" || line.kind === "group-end") {
      endSection(line.kind === "unhandled");
      if (line.kind === "unhandled") section = "announced";
    } else if (line.kind === "recap") [recapLeft, recapStatus] = [line.count, line.status];
    else if (line.kind === "count") counts = { ...(line.key === "passed" ? {} : counts), [line.key]: line.count };
    else if (line.kind === "ran") addSummary(line.tests, line.files);
    else if (line.kind === "bailed" || line.kind === "no-files" || line.kind === "no-match")
      record.notices.add(line.kind);
    else addText(line.text);
  }

  const nestedFilter = createNestedOutputFilter((line, isQuoted) =>
    isQuoted ? errors.addMessageLine(line.text) : readLine(line),
  );
  return {
    record,
    addLine: nestedFilter.addLine,
    addStdoutLine: (text: string): void => void (isBanner(text) || stdoutLines.add(text)),
    forgetStdout(): void {
      earlierStdout = [stdoutLines.getText(new Set()), earlierStdout[0] ?? ""];
      stdoutLines.clear();
    },
    end(): ConsoleRecord {
      nestedFilter.end();
      record.lastOutput = toPrintable(lastLines.join("\n"));
      const thrownBefore = file?.unassignedErrors.length;
      endSection(section !== "unhandled");
      const thrown = file?.unassignedErrors.slice(thrownBefore).map(({ message }) => message) ?? [];
      const printed = [earlierStdout.find(Boolean), stdoutLines.getText(new Set()), printedBefore, ...thrown];
      record.unfinishedOutput = printed.filter(Boolean).join("\n");
      return record;
    },
  };
}
