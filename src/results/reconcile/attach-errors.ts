// Gives each failed test, and each failed attempt, its error from the console or from the JUnit report.

import type { TestCase } from "../../report/types.ts";
import { sum } from "../../support/collections.ts";
import { getFirstLine } from "../../support/text.ts";
import type { ConsoleFile } from "../console/read-console.ts";
import { joinErrors, type PrintedError, parseFrameLocation } from "../error-text.ts";
import { type MatchedTest, parseRepetition } from "./match-tests.ts";

type ErrorsByTest = Map<MatchedTest, PrintedError[]>;

const NO_DETAIL: PrintedError = { message: "No error was seen for this attempt.", stack: [] };

const COMPARED_LINES = 20;
const COMPARED_CHARACTERS = 500;

const OUTPUT_LOST_MESSAGE = "Bun's report lists this test as failed. Its output was lost, so the error is not known.";

/** Returns how many errors the console should have shown for a test. */
function countExpectedErrors({ status, attempts, consoleResult }: MatchedTest): number {
  if (consoleResult?.hint) return 0;
  return status === "failed" ? attempts : attempts - 1;
}

/**
 * Finds the tests that are declared closest above the error's outermost frame in the test file. There can be several,
 * because `test.each` declares them on one line.
 */
function findTestsDeclaredAbove(error: PrintedError, matches: MatchedTest[], path: string): MatchedTest[] {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const line = error.stack.map(parseFrameLocation).findLast((location) => location?.file.endsWith(name))?.line ?? 0;
  const nearest = matches.reduce(
    (best, { junitCase }) => (junitCase?.line && junitCase.line <= line ? Math.max(best, junitCase.line) : best),
    0,
  );
  return matches.filter(({ junitCase }) => junitCase?.line === nearest);
}

/**
 * Decides which test each console error belongs to. Bun normally prints an error just before its result, but under
 * `--parallel` and `--concurrent` the two can be separated. One test then has too many errors and another has none. In
 * that case, the errors are assigned by their frames and their order.
 */
function assignErrors(matches: MatchedTest[], file: ConsoleFile | undefined, path: string): ErrorsByTest {
  const printedBefore: ErrorsByTest = new Map(
    matches
      .filter(({ consoleResult }) => consoleResult?.errors)
      .map((match) => [match, match.consoleResult?.errors ?? []]),
  );
  const countSurplus = (match: MatchedTest): number =>
    (match.consoleResult?.errors?.length ?? 0) - countExpectedErrors(match);
  const someTestHasNoError = matches.some(
    (match) => countSurplus(match) < 0 && !match.consoleResult?.errors && !match.consoleResult?.precedingError,
  );
  if (!someTestHasNoError || !(file?.unassignedErrors.length || matches.some((match) => countSurplus(match) > 0)))
    return printedBefore;

  const errors = [...(file?.results.flatMap((result) => result.errors ?? []) ?? []), ...(file?.unassignedErrors ?? [])];
  const testsWithFailures = matches.filter((match) => countExpectedErrors(match) > 0);
  const errorsByTest: ErrorsByTest = new Map(testsWithFailures.map((match) => [match, []]));
  const needsError = (match: MatchedTest): boolean =>
    (errorsByTest.get(match)?.length ?? 0) < countExpectedErrors(match);
  const countsAgree = sum(testsWithFailures, countExpectedErrors) === errors.length;
  const unassigned: PrintedError[] = [];
  for (const error of errors) {
    const candidates = findTestsDeclaredAbove(error, matches, path);
    const owner =
      candidates.find(needsError) ??
      (countsAgree ? undefined : candidates.findLast((match) => errorsByTest.has(match)));
    if (owner) errorsByTest.get(owner)?.push(error);
    else unassigned.push(error);
  }
  for (const error of unassigned) errorsByTest.get(testsWithFailures.find(needsError) as MatchedTest)?.push(error);
  return errorsByTest;
}

/** Leaves out the frames of Bun's own functions, because the console and the JUnit report write them differently. */
function listFrameLines({ stack }: PrintedError): (number | undefined)[] {
  return stack.filter((frame) => /\.\w+:\d/.test(frame)).map((frame) => parseFrameLocation(frame)?.line);
}

function containsWholeMessage(consoleError: PrintedError, junitError: PrintedError): boolean {
  const stripErrorNames = (text: string): string => text.replace(/^[\w$]+(?:: |$)/gm, "");
  if (stripErrorNames(junitError.message).startsWith("expect("))
    return !consoleError.cause && stripErrorNames(consoleError.message).includes(stripErrorNames(junitError.message));
  // The messages are compared line by line, because the console prints an error's properties between the error and its
  // cause. The console and the JUnit report also cut a long message at different points.
  const consoleText = `${consoleError.message}\n${consoleError.cause?.message ?? ""}`;
  const lines = stripErrorNames(junitError.message)
    .split("\n", COMPARED_LINES)
    .map((line) => line.slice(0, COMPARED_CHARACTERS));
  // Without Bun's annotations, an error that the test logged can be mistaken for a wrapper of the error that it threw.
  const isSameWrapper = !consoleError.cause || getFirstLine(consoleError.message).includes(lines[0] ?? "");
  return isSameWrapper && lines.every((line) => consoleText.includes(line));
}

/**
 * Prefers the console's error if both describe the same error, because the console also shows the properties and the
 * cause. Otherwise it returns the JUnit report's error, which is more likely to belong to this test.
 */
function chooseError(
  junitError: PrintedError | undefined,
  consoleError: PrintedError | undefined,
): PrintedError | undefined {
  if (!junitError || !consoleError) return junitError ?? consoleError;
  const [[line], lines] = [listFrameLines(junitError), listFrameLines(consoleError)];
  const isSameLocation = line === lines[0] || (consoleError.cause !== undefined && lines.includes(line));
  return isSameLocation && containsWholeMessage(consoleError, junitError) ? consoleError : junitError;
}

function toSentenceError(hint: string): PrintedError {
  return { message: hint.replace(/^./, (letter) => letter.toUpperCase()), stack: [] };
}

function buildFailure({ junitCase, consoleResult }: MatchedTest, errors: PrintedError[]): PrintedError {
  const error = chooseError(junitCase?.error, errors.length > 0 ? joinErrors(errors) : undefined);
  const parts = [consoleResult?.hint ? toSentenceError(consoleResult.hint) : undefined, error].filter(
    (part) => part !== undefined,
  );
  if (parts.some(({ message }) => message.trim())) return joinErrors(parts);
  return (
    consoleResult?.precedingError ??
    toSentenceError(
      getFirstLine(
        junitCase?.summary?.trim() || (consoleResult ? "Bun gave no reason for this failure." : OUTPUT_LOST_MESSAGE),
      ),
    )
  );
}

/**
 * Checks the name against the console, which is the only source that prints every title unchanged and in order. Without
 * the JUnit report, only a duration on the same line shows that the name has no further lines.
 */
function hasExactName({ name, junitCase, consoleResult }: MatchedTest): boolean {
  if (!consoleResult || consoleResult.hadColours) return false;
  const { label, ms } = consoleResult;
  return junitCase ? [label, parseRepetition(label).name].includes(getFirstLine(name)) : label === name && ms > 0;
}

function buildTestCase(match: MatchedTest, errors: PrintedError[]): TestCase {
  const { name, status, attempts, junitCase, consoleResult } = match;
  const test: TestCase = { name, status, ms: junitCase?.ms ?? consoleResult?.ms ?? 0, line: junitCase?.line };
  const lastAttemptErrorCount = status !== "failed" ? 0 : attempts === 1 ? errors.length : Number(!consoleResult?.hint);
  if (status === "failed")
    test.failure = {
      ...buildFailure(match, errors.slice(Math.max(0, errors.length - lastAttemptErrorCount))),
      output: consoleResult?.output,
    };
  if (attempts > 1 || junitCase?.retried) {
    const printed = errors.slice(0, errors.length - lastAttemptErrorCount);
    const earlier =
      junitCase?.retried?.map((error, attempt) => chooseError(error, printed[attempt]) ?? error) ?? printed;
    test.retried = (earlier.length > 0 ? earlier : [NO_DETAIL]).map((error) => ({ ...error }));
  }
  if ((test.failure || test.retried) && !hasExactName(match)) test.nameIsInexact = true;
  return test;
}

/**
 * Removes the rest of the previous test's name from a test's output. If a name has several lines, Bun prints the later
 * lines after the result, where they look like the next test's output.
 */
function stripPreviousName(match: MatchedTest, previous: MatchedTest | undefined): MatchedTest {
  const output = match.consoleResult?.output?.trimStart();
  const restOfName = output && previous?.name.slice(getFirstLine(previous.name).length).trim();
  if (!match.consoleResult || !restOfName || !output.startsWith(restOfName)) return match;
  const ownOutput = output.slice(restOfName.length).replace(/^\s*?(?: \[[\d.]+m?s\])?(?:\n|$)/, "");
  return { ...match, consoleResult: { ...match.consoleResult, output: ownOutput || undefined } };
}

/**
 * Returns the tests of one file, with an error for each failure and each failed attempt.
 *
 * Before Bun 1.4.0, a `<failure>` in the JUnit report has no message and no body, so only the console has the error.
 * With later versions, the console is still needed when there is no report.
 * https://github.com/oven-sh/bun/pull/34975
 */
export function attachErrors(matches: MatchedTest[], file: ConsoleFile | undefined, path: string): TestCase[] {
  const errorsByTest = assignErrors(matches, file, path);
  // When two concurrent tests fail together, the JUnit report can list both errors under one test and none under the
  // other.
  const isMisfiled = matches.some(
    (match) =>
      match.status === "failed" &&
      !match.junitCase?.error &&
      errorsByTest.get(match)?.some(({ stack }) => stack.length > 0),
  );
  return matches.map((original, index) => {
    const errors = errorsByTest.get(original) ?? [];
    const match = stripPreviousName(original, matches[index - 1]);
    if (!isMisfiled || errors.length === 0 || !match.junitCase) return buildTestCase(match, errors);
    return buildTestCase({ ...match, junitCase: { ...match.junitCase, error: undefined } }, errors);
  });
}
