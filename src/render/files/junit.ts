// Renders the test results as JUnit XML.

import { identifyMatrixJobs } from "../../report/matrix-jobs.ts";
import { addCounts, countTests, ERROR_IN_FILE } from "../../report/tests.ts";
import type { Counts, Failure, Reason, Report, Run, TestCase, TestFile, UnhandledError } from "../../report/types.ts";
import { isAssertionError } from "../../support/bun-errors.ts";
import { groupBy, sum } from "../../support/collections.ts";
import { getFirstLine } from "../../support/text.ts";
import { escapeAttribute, escapeContent } from "./xml.ts";

function renderSystemOut(failure: Failure | undefined): string {
  return failure?.output ? `      <system-out>${escapeContent(failure.output)}</system-out>\n` : "";
}

function renderFailureElement(tag: string, { message, stack }: Pick<Failure, "message" | "stack">): string {
  const body = escapeContent([message, ...stack.map((frame) => `    ${frame}`)].join("\n"));
  // Surefire's schema, which defines the elements for retries, requires a type.
  const type = isAssertionError(message)
    ? "AssertionError"
    : (/^(\w*(?:Error|Exception))\b/.exec(message)?.[1] ?? "Error");
  return `      <${tag} type="${type}" message="${escapeAttribute(getFirstLine(message))}">${body}</${tag}>\n`;
}

function toSeconds(ms: number): number {
  return Math.round(ms * 1000) / 1_000_000;
}

function renderTestCase(
  name: string,
  fileAttributes: string,
  line: number | undefined,
  ms: number,
  children: string,
): string {
  const start = `    <testcase name="${escapeAttribute(name)}" ${fileAttributes}${line ? ` line="${line}"` : ""} time="${toSeconds(ms)}"`;
  return children ? `${start}>\n${children}    </testcase>\n` : `${start}/>\n`;
}

function renderTestCaseChildren({ status, failure, retried }: TestCase): string {
  if (status === "skipped") return "      <skipped/>\n";
  if (status === "todo") return '      <skipped message="TODO"/>\n';
  if (!failure && !retried) return "";
  const attempts = (retried ?? []).map((attempt) =>
    renderFailureElement(failure ? "rerunFailure" : "flakyFailure", attempt),
  );
  return (failure ? renderFailureElement("failure", failure) : "") + attempts.join("") + renderSystemOut(failure);
}

function renderTotals({ tests, failed, errors, skipped, todo }: Counts, ms: number): string {
  return `tests="${tests + errors}" failures="${failed}" errors="${errors}" skipped="${skipped + todo}" time="${toSeconds(ms)}"`;
}

type Suite = { name: string; file: TestFile; errors: UnhandledError[]; counts: Counts };

function renderSuite({ name, file, errors, counts }: Suite): string {
  const fileAttributes = `classname="${escapeAttribute(name)}" file="${escapeAttribute(file.path)}"`;
  let xml = `  <testsuite name="${escapeAttribute(name)}" file="${escapeAttribute(file.path)}" ${renderTotals(
    counts,
    sum(file.tests, ({ ms }) => ms),
  )}>\n`;
  for (const test of file.tests)
    xml += renderTestCase(test.name, fileAttributes, test.line, test.ms, renderTestCaseChildren(test));
  for (const error of errors) {
    const line = error.location?.path === file.path ? error.location.line : undefined;
    xml += renderTestCase(
      error.failedToLoad ? "(failed to load)" : ERROR_IN_FILE,
      fileAttributes,
      line,
      0,
      renderFailureElement("error", error) + renderSystemOut(error),
    );
  }
  return `${xml}  </testsuite>\n`;
}

/**
 * Yields the XML in chunks. `reasons` become failed test cases, so that a tool that reads only the XML reaches the same
 * verdict.
 */
export function* renderRunsAsJunit(name: string, runs: Run[], reasons: Reason[]): Generator<string> {
  const jobs = identifyMatrixJobs(runs);
  const suites = runs.flatMap((run) => {
    const errorsByFile = groupBy(run.errors, ({ file }) => file);
    const matrixJob = jobs.getLabel(run);
    return run.files.map((file): Suite => {
      const errors = errorsByFile.get(file.path) ?? [];
      return {
        name: matrixJob ? `${file.path} (${matrixJob})` : file.path,
        file,
        errors,
        counts: { ...countTests([file]), errors: errors.length },
      };
    });
  });
  const suiteCounts = addCounts(suites.map(({ counts }) => counts));
  const extraReasons = reasons.filter(({ kind }) => kind !== "tests" || suiteCounts.failed + suiteCounts.errors === 0);
  const verdictCounts = { ...countTests([]), tests: extraReasons.length, failed: extraReasons.length };
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="${escapeAttribute(name)}" ${renderTotals(
    addCounts([suiteCounts, verdictCounts]),
    sum(runs, ({ ms }) => ms),
  )}>\n`;
  for (const suite of suites) yield renderSuite(suite);
  if (extraReasons.length > 0) {
    const cases = extraReasons.map(({ text, remedy }) =>
      renderTestCase(
        text,
        'classname="verdict"',
        undefined,
        0,
        renderFailureElement("failure", { message: `${text}\n${remedy ?? ""}`.trim(), stack: [] }),
      ),
    );
    yield `  <testsuite name="verdict" ${renderTotals(verdictCounts, 0)}>\n${cases.join("")}  </testsuite>\n`;
  }
  yield "</testsuites>\n";
}

export function renderJunit({ name, runs, verdict }: Report): Generator<string> {
  return renderRunsAsJunit(name, runs, verdict.reasons);
}
