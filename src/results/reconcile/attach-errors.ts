import type { TestCase } from "../../report/types.ts";
import { sum } from "../../support/collections.ts";
import { getFirstLine } from "../../support/text.ts";
import type { ConsoleFile } from "../console/read-console.ts";
import { joinErrors, type PrintedError, parseFrameLocation } from "../error-text.ts";
import type { MatchedTest } from "./match-tests.ts";

type ErrorsByTest = Map<MatchedTest, PrintedError[]>;

const NO_DETAIL: PrintedError = { message: "No error was seen for this attempt.", stack: [] };

const COMPARED_LINES = 20;
const COMPARED_CHARACTERS = 500;

const OUTPUT_LOST_MESSAGE = "Bun's report lists this test as failed. Its output was lost, so the error is not known.";

/** How many errors the console must have shown for a test. */
function countExpectedErrors({ status, attempts, consoleResult }: MatchedTest): number {
  if (consoleResult?.hint) return 0;
  return status === "failed" ? attempts : attempts - 1;
}

/** The tests declared nearest above the outermost frame in the test file. `test.each` puts several on a line. */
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
 * An error is normally printed just before its result. Under `--parallel` and `--concurrent` the two drift
 * apart, which shows as one test with too many and one with none; then errors are dealt out by their order and their frames.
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

/** The two spell the frames of Bun's own functions differently. */
function listFrameLines({ stack }: PrintedError): (number | undefined)[] {
  return stack.filter((frame) => /\.\w+:\d/.test(frame)).map((frame) => parseFrameLocation(frame)?.line);
}

function containsWholeMessage(consoleError: PrintedError, junitError: PrintedError): boolean {
  const stripErrorNames = (text: string): string => text.replace(/^[\w$]+(?:: |$)/gm, "");
  if (stripErrorNames(junitError.message).startsWith("expect("))
    return !consoleError.cause && stripErrorNames(consoleError.message).includes(stripErrorNames(junitError.message));
  // Between an error and its cause, the console has the properties. The two also cut a long message at different places.
  const consoleText = `${consoleError.message}\n${consoleError.cause?.message ?? ""}`;
  const lines = stripErrorNames(junitError.message)
    .split("\n", COMPARED_LINES)
    .map((line) => line.slice(0, COMPARED_CHARACTERS));
  // Without Bun's annotations, an error that the test logged can pass for the wrapper of the one that it threw.
  const isSameWrapper = !consoleError.cause || getFirstLine(consoleError.message).includes(lines[0] ?? "");
  return isSameWrapper && lines.every((line) => consoleText.includes(line));
}

/** The report is surer whose error it is; the console's also has the error's properties, and shows which is its cause. */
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

function buildTestCase(match: MatchedTest, errors: PrintedError[]): TestCase {
  const { name, status, attempts, junitCase, consoleResult } = match;
  const test: TestCase = { name, status, ms: junitCase?.ms ?? consoleResult?.ms ?? 0, line: junitCase?.line };
  const lastAttemptErrors = status !== "failed" ? 0 : attempts === 1 ? errors.length : Number(!consoleResult?.hint);
  if (status === "failed")
    test.failure = {
      ...buildFailure(match, errors.slice(Math.max(0, errors.length - lastAttemptErrors))),
      output: consoleResult?.output,
    };
  if (attempts > 1 || junitCase?.retried) {
    const printed = errors.slice(0, errors.length - lastAttemptErrors);
    const earlier =
      junitCase?.retried?.map((error, attempt) => chooseError(error, printed[attempt]) ?? error) ?? printed;
    test.retried = (earlier.length > 0 ? earlier : [NO_DETAIL]).map((error) => ({ ...error }));
  }
  return test;
}

/** The later lines of a name follow its result, where they look like the next test's output. */
function stripPreviousName(match: MatchedTest, previous: MatchedTest | undefined): MatchedTest {
  const output = match.consoleResult?.output?.trimStart();
  const restOfName = output && previous?.name.slice(getFirstLine(previous.name).length).trim();
  if (!match.consoleResult || !restOfName || !output.startsWith(restOfName)) return match;
  const ownOutput = output.slice(restOfName.length).replace(/^\s*?(?: \[[\d.]+m?s\])?(?:\n|$)/, "");
  return { ...match, consoleResult: { ...match.consoleResult, output: ownOutput || undefined } };
}

/** The tests of one file, each failure and failed attempt with its error. */
export function attachErrors(matches: MatchedTest[], file: ConsoleFile | undefined, path: string): TestCase[] {
  const errorsByTest = assignErrors(matches, file, path);
  // When concurrent tests fail together, the report can file both errors under one and leave the other bare.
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
