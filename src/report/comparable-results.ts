// Reduces a report to the results that a baseline or the history needs for a comparison.

import { groupBy, unique } from "../support/collections.ts";
import { getLineRatio } from "./coverage.ts";
import { getOutcome } from "./outcome.ts";
import { ERROR_IN_FILE, getTestKey, getWorkerCrashKind, isFlaky } from "./tests.ts";
import type { ComparableResults, DraftReport, Report, TestCase, TestFile, TestName } from "./types.ts";

export type ComparableTest = ComparableResults["files"][number]["tests"][number];

/** If a test has different statuses in several matrix jobs, the status that comes last in this list is kept. */
const STATUS_PRIORITY: ComparableTest["status"][] = ["skipped", "passed", "flaky", "failed"];

function getComparableStatus(test: TestCase): ComparableTest["status"] {
  return isFlaky(test)
    ? "flaky"
    : test.status === "todo" || getWorkerCrashKind(test) === "unfinished"
      ? "skipped"
      : test.status;
}

/** Returns one entry for each test name. `fileVersions` holds the same test file as each run reported it. */
function combineTests(fileVersions: TestFile[]): ComparableTest[] {
  const testsByName = new Map<string, ComparableTest>();
  for (const [name, group] of fileVersions.flatMap(({ tests }) => [...groupBy(tests, (test) => test.name)])) {
    const earlier = testsByName.get(name) ?? { name, status: "skipped", copies: 0, ms: 0 };
    const statuses = [earlier.status, ...group.map(getComparableStatus)];
    const failed = group.filter(({ status }) => status === "failed").length;
    testsByName.set(name, {
      name,
      status: STATUS_PRIORITY.findLast((status) => statuses.includes(status)) ?? "skipped",
      copies: Math.max(earlier.copies, group.length),
      failedCopies: group.length > 1 ? Math.max(earlier.failedCopies ?? 0, failed) : undefined,
      ms: Math.round(group.reduce((max, { ms }) => Math.max(max, ms), earlier.ms)),
    });
  }
  return [...testsByName.values()];
}

/** The coverage of a partial run is left out, so that nothing can be compared with it. */
export function toComparableResults(report: DraftReport | Report): ComparableResults {
  const { runs, origin } = report;
  const { isComplete } = getOutcome(report);
  const coverage = isComplete ? report.coverage : null;
  const filesWithErrors = new Set(runs.flatMap(({ errors }) => errors.map(({ file }) => file)));
  return {
    commit: origin.commit,
    bunVersions: unique(runs.map(({ bunVersion }) => bunVersion)),
    sharded: origin.sharded,
    complete: isComplete,
    coverage: coverage && {
      engine: coverage.engine,
      lines: coverage.lines,
      statements: coverage.statements,
      branches: coverage.branches,
      files: coverage.files.map((file) => ({ path: file.path, lines: getLineRatio(file) })),
    },
    files: [
      ...groupBy(
        runs.flatMap(({ files }) => files),
        ({ path }) => path,
      ),
    ].map(([path, fileVersions]) => ({
      path,
      hasErrors: filesWithErrors.has(path),
      tests: combineTests(fileVersions),
    })),
  };
}

export function indexTestsByKey({ files }: ComparableResults): Map<string, ComparableTest & TestName> {
  return new Map(
    files.flatMap(({ path: file, tests }) =>
      tests.map((test) => [getTestKey({ file, name: test.name }), { ...test, file }] as const),
    ),
  );
}

/** The list also has an entry named `ERROR_IN_FILE` for each file with an error outside any test. */
export function listFailedTests({ files }: ComparableResults): TestName[] {
  return files.flatMap(({ path: file, tests, hasErrors }) => [
    ...tests.filter(({ status }) => status === "failed").map(({ name }) => ({ file, name })),
    ...(hasErrors ? [{ file, name: ERROR_IN_FILE }] : []),
  ]);
}
