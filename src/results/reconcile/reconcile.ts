// Combines the console output, the JUnit report and the exit status of a run into one set of results.

import { countTests } from "../../report/tests.ts";
import type { Counts, Run, TestFile, UnhandledError } from "../../report/types.ts";
import { ONLY_DISABLED_IN_CI, parseMissingImport } from "../../support/bun-errors.ts";
import { compareText, sum, unique } from "../../support/collections.ts";
import { toPrintable } from "../../support/text.ts";
import type { Selection } from "../console/lines.ts";
import type { ConsoleFile, SummaryCounts } from "../console/read-console.ts";
import type { RawOutput } from "../raw-output.ts";
import type { JunitCase } from "../read-junit.ts";
import { attachErrors } from "./attach-errors.ts";
import { determineEnding, dropInterruptedFiles } from "./ending.ts";
import {
  alignFiles,
  isMissingFromConsole,
  type MatchedTest,
  matchTests,
  mergeAttemptsWithoutConsole,
  moveHelperCases,
  readConsoleOnlyTests,
} from "./match-tests.ts";

export type Results = Pick<
  Run,
  | "ending"
  | "exitCode"
  | "signal"
  | "stopped"
  | "lastOutput"
  | "ms"
  | "outputLost"
  | "seed"
  | "counts"
  | "files"
  | "errors"
  | "typeErrors"
> &
  Selection;

const NO_REPORT = { files: new Map<string, JunitCase[]>(), passedFiles: new Map<string, number>() };
const UNHANDLED_CASE_NAME = "(unhandled error)";
const SYNTAX_ERROR = /SyntaxError|^error: (?:Expected|Unexpected)/;

function looksLikeLoadError(message: string): boolean {
  return parseMissingImport(message) !== undefined || SYNTAX_ERROR.test(message) || ONLY_DISABLED_IN_CI.test(message);
}

function isUnhandled({ name, line, status }: JunitCase): boolean {
  return name === UNHANDLED_CASE_NAME && status === "failed" && line === undefined;
}

/**
 * Returns true if `-t` left the test out. The JUnit report lists such tests as skipped, and old versions do so on the
 * console too. Bun's summary has a "filtered out" line only if nothing else was skipped.
 */
function wasFilteredOut(
  match: MatchedTest,
  summaryCounts: SummaryCounts | undefined,
  skips: { onConsole: number; inReport: number },
): boolean {
  if (!summaryCounts || match.status !== "skipped") return false;
  if (summaryCounts.filtered > 0 && summaryCounts.skipped === 0) return true;
  return !match.consoleResult && skips.onConsole === summaryCounts.skipped && skips.inReport > summaryCounts.skipped;
}

function countSkips(lists: Pick<JunitCase, "status">[][]): number {
  return sum(lists, (list) => sum(list, ({ status }) => Number(status === "skipped")));
}

/**
 * Prefers the console, because the JUnit report lacks unhandled errors and files that fail to load. Bun 1.5.0 adds
 * unhandled errors to the report, but still leaves out a file with a syntax error.
 * https://github.com/oven-sh/bun/pull/36218
 */
function listUnhandledErrors(path: string, consoleFile: ConsoleFile | undefined, cases: JunitCase[]): UnhandledError[] {
  const junitErrors = cases.filter(isUnhandled).flatMap(({ error }) => error ?? []);
  const errors = consoleFile?.unhandled.length ? consoleFile.unhandled : junitErrors;
  return errors.map((error) => ({ ...error, file: path, failedToLoad: false }));
}

/**
 * Marks the errors that stopped a file from loading. Bun counts such a file as a failure as well as an error, but does
 * not say which of the errors it was.
 */
function markLoadFailures(errors: UnhandledError[], files: TestFile[], summaryCounts: SummaryCounts | undefined): void {
  const withTests = new Set(files.filter(({ tests }) => tests.length > 0).map(({ path }) => path));
  const lastOfEachFile = new Map(errors.filter(({ file }) => !withTests.has(file)).map((error) => [error.file, error]));
  const getLikelihood = ({ message }: UnhandledError): number => Number(looksLikeLoadError(message));
  const candidates = [...lastOfEachFile.values()].sort((a, b) => getLikelihood(b) - getLikelihood(a));
  const unexplained = summaryCounts ? Math.max(0, summaryCounts.failed - countTests(files).failed) : candidates.length;
  for (const error of candidates.slice(0, unexplained)) error.failedToLoad = true;
}

/**
 * Bun 1.2.8 sometimes counts a file that failed to load, but prints nothing about it. This function reports the files
 * that have no tests and no errors, but only if their number equals the number of unexplained failures. It is not
 * needed from Bun 1.2.23.
 */
function findSilentLoadFailures(
  errors: UnhandledError[],
  files: TestFile[],
  summaryCounts: SummaryCounts,
): UnhandledError[] {
  const withErrors = new Set(errors.map(({ file }) => file));
  const silent = files.filter(({ path, tests }) => tests.length === 0 && !withErrors.has(path));
  if (silent.length !== summaryCounts.failed - countTests(files).failed - errors.length) return [];
  return silent.map(({ path }) => ({ message: "", stack: [], file: path, failedToLoad: true }));
}

function computeCounts(files: TestFile[], errors: UnhandledError[], summaryCounts: SummaryCounts | undefined): Counts {
  const listed = countTests(files);
  const failedToLoad = sum(errors, (error) => Number(error.failedToLoad));
  const { passed, skipped, todo } = summaryCounts ?? listed;
  const failed = summaryCounts ? summaryCounts.failed : listed.failed + failedToLoad;
  const tests = passed + failed + skipped + todo;
  return {
    tests,
    passed,
    failed,
    skipped,
    todo,
    errors: summaryCounts ? summaryCounts.errors : errors.length,
    flaky: listed.flaky,
  };
}

/**
 * Keeps only as many errors as Bun's summary counts, because tests printed the rest. An error is more likely to be real
 * if its message or its frames name the file that was running.
 */
function keepCountedErrors(errors: UnhandledError[], summaryCounts: SummaryCounts | undefined): UnhandledError[] {
  if (!summaryCounts || errors.length <= summaryCounts.errors) return errors;
  const scoreError = ({ file, message, stack }: UnhandledError): number =>
    Number([message, ...stack].some((text) => text.includes(file.slice(file.lastIndexOf("/") + 1))));
  return errors.toSorted((a, b) => scoreError(b) - scoreError(a)).slice(0, summaryCounts.errors);
}

/** The JUnit report says which tests ran, Bun's summary says how many, and the console says what went wrong. */
export function reconcile(originalOutput: RawOutput, parallel: boolean): Results {
  const rawOutput = dropInterruptedFiles(originalOutput);
  const { console, junit, exit } = rawOutput;
  const { ending, summaryCounts, why } = determineEnding(rawOutput);
  const { files: reportedFiles, passedFiles } = junit?.state === "complete" ? junit : NO_REPORT;
  const junitFiles = moveHelperCases(reportedFiles, console.files);
  const skips = {
    onConsole: countSkips([...console.files.values()].map(({ results }) => results)),
    inReport: countSkips([...junitFiles.values()]),
  };
  // The report of a serial run has every file with tests, so a result that only the console has was printed by a test.
  const reportHasAllFiles = junit?.state === "complete" && !parallel;
  const consoleFiles = reportHasAllFiles ? alignFiles(console.files, junitFiles, passedFiles) : console.files;
  const files: TestFile[] = [];
  const printedErrors: UnhandledError[][] = [];
  const isReported = junit?.state === "complete" && ending === "complete";
  const noneFailed =
    (isReported || rawOutput.fromOutput?.isAlone) && (summaryCounts ? summaryCounts.failed === 0 : exit.code === 0);
  // With `--pass-with-no-tests`, a run in which `-t` matches nothing ends as a complete run.
  const noneMatched =
    ending === "no-matching-tests" || (isReported && !summaryCounts && console.notices.has("no-match"));
  let outputLost = isReported && !summaryCounts && !console.notices.has("no-match");

  for (const path of unique([...consoleFiles.keys(), ...junitFiles.keys()]).sort(compareText)) {
    const consoleFile = (passedFiles.has(path) ? console.files : consoleFiles).get(path);
    const cases = junitFiles.get(path) ?? (reportHasAllFiles ? [] : undefined);
    const results = consoleFile?.results ?? [];
    printedErrors.push(listUnhandledErrors(path, consoleFile, cases ?? []));
    if (passedFiles.has(path)) {
      files.push({ path, tests: results.map(({ label, status, ms }) => ({ name: toPrintable(label), status, ms })) });
      continue;
    }
    const tests = cases?.filter((junitCase) => !isUnhandled(junitCase));
    const allMatches = tests ? matchTests(tests, results) : readConsoleOnlyTests(results);
    // If the console has enough results but under other names, the names were garbled and no output was lost.
    outputLost ||= isReported && results.length < allMatches.length && allMatches.some(isMissingFromConsole);
    // A failure that only the console has, and that Bun did not count, was printed by a test.
    const matches = noneFailed
      ? mergeAttemptsWithoutConsole(allMatches).filter(({ junitCase, status }) => junitCase || status !== "failed")
      : allMatches;
    const ran = matches.filter((match) => !wasFilteredOut(match, summaryCounts, skips));
    files.push({ path, tests: noneMatched ? [] : attachErrors(ran, consoleFile, path) });
  }
  const errors = keepCountedErrors(printedErrors.flat(), summaryCounts);
  markLoadFailures(errors, files, summaryCounts);
  if (ending === "complete" && summaryCounts && !outputLost && errors.length === summaryCounts.errors)
    errors.push(...findSilentLoadFailures(errors, files, summaryCounts));
  const counts = computeCounts(files, errors, summaryCounts);
  const stopped = ending === "unfinished" || ending === "cancelled";
  const failedTypeCheck = ending === "unfinished" && files.length === 0 && console.typeErrors.length > 0;
  const unexplained = stopped || (ending === "complete" && exit.code !== 0 && counts.failed + counts.errors === 0);
  return {
    ...console.selection,
    ending,
    exitCode: exit.code,
    signal: exit.signal,
    stopped: stopped ? { file: console.lastFile, parallel, why } : undefined,
    lastOutput: (unexplained && console.lastOutput) || undefined,
    outputLost: outputLost || undefined,
    seed: console.seed,
    ms: Math.round(exit.ms),
    counts,
    files,
    errors,
    typeErrors: failedTypeCheck ? console.typeErrors.map((error) => ({ ...error })) : undefined,
  };
}
