// Makes the rows of the tables of results: one for each run, one for each test file, and the slowest and skipped tests.

import { identifyMatrixJobs } from "../../report/matrix-jobs.ts";
import { hasRunFailed } from "../../report/outcome.ts";
import { keepStrings } from "../../report/reasons.ts";
import { hasNoTests, isCancelledSibling } from "../../report/runs.ts";
import { addCounts, countTests, getWorkerCrashKind } from "../../report/tests.ts";
import type { Counts, Run, TestCase, UnhandledError } from "../../report/types.ts";
import { groupBy, sum } from "../../support/collections.ts";
import { formatDuration, formatNumber, inlineCode, pluralize } from "../../support/format.ts";

const MAX_SLOWEST_TESTS = 10;
const RUN_MARKS: Record<RunRow["state"], string> = { passed: "✅", failed: "❌", stopped: "⏹️", empty: "➖" };

/** These are the headings for `formatCountCells`. */
export const COUNT_HEADINGS = ["Passed", "Failed", "Errors", "Skipped", "Todo", "Time"];

export function formatCountCells({ passed, failed, errors, skipped, todo }: Counts, ms: number): string[] {
  return [
    ...[passed, failed, errors, skipped, todo].map((count) => (count ? formatNumber(count) : "")),
    formatDuration(ms),
  ];
}

export type RunRow = {
  label: string;
  calls: number;
  counts: Counts;
  ms: number;
  state: "passed" | "failed" | "stopped" | "empty";
  ending: Run["ending"];
};

/** Returns one row for each package, shard or matrix job. Several calls of a command can share a row. */
export function listRunRows(runs: Run[]): RunRow[] {
  const jobs = identifyMatrixJobs(runs);
  const hasFailed = (run: Run): boolean =>
    isCancelledSibling(run) ? run.counts.failed + run.counts.errors > 0 : hasRunFailed(run);
  return [...groupBy(runs, jobs.getRunLabel)].map(([label, group]) => ({
    label: label || inlineCode(group[0].directory),
    calls: group.length,
    counts: addCounts(group.map(({ counts }) => counts)),
    ms: sum(group, ({ ms }) => ms),
    state: group.every((run) => hasNoTests(run) || run.changedFiles?.running === 0)
      ? "empty"
      : group.some(hasFailed)
        ? "failed"
        : group.some(isCancelledSibling)
          ? "stopped"
          : "passed",
    ending: group.find((run) => hasFailed(run) && run.ending !== "complete")?.ending ?? "complete",
  }));
}

export function formatRunTitle({ label, calls, state, ending }: RunRow): string {
  const notes = keepStrings([
    calls > 1 && pluralize(calls, "call"),
    state === "empty" && "no tests",
    state === "stopped" && "stopped",
    ending !== "complete" && ending,
  ]).join(", ");
  return `${RUN_MARKS[state]} ${label}${notes && ` (${notes})`}`;
}

export function listFailedRunsFirst(runs: Run[]): RunRow[] {
  return listRunRows(runs).sort((a, b) => Number(b.state === "failed") - Number(a.state === "failed"));
}

/** This is the result of one test file in one run. `note` says why the file has not run all its tests. */
export type FileResult = {
  path: string;
  tests: TestCase[];
  errors: UnhandledError[];
  /** These are the names of the tests that were still running when the run was stopped. */
  runningTests: string[];
  matrixJob: string;
  counts: Counts;
  hasFailed: boolean;
  ms: number;
  note: "" | "stopped" | "did not finish";
};

export function listFileResults(runs: Run[]): FileResult[] {
  const jobs = identifyMatrixJobs(runs);
  return runs.flatMap((run) => {
    const errorsByFile = groupBy(run.errors, ({ file }) => file);
    return run.files.map((file): FileResult => {
      const errors = errorsByFile.get(file.path) ?? [];
      const counts = { ...countTests([file]), errors: errors.length };
      counts.failed += Number(errors.some(({ failedToLoad }) => failedToLoad));
      const wasRunning = run.hang ? run.hang.files.includes(file.path) : run.stopped?.file === file.path;
      const causedStop = wasRunning && !run.stopped?.why && !isCancelledSibling(run) && !run.hang?.preloads.length;
      // Bun counts a failure for each file that it abandons after a worker crash, although the file may be fine.
      const unfinishedCount = sum(file.tests, (test) => Number(getWorkerCrashKind(test) === "unfinished"));
      counts.failed -= unfinishedCount;
      const isUnfinished = unfinishedCount > 0 || (wasRunning && run.hang);
      return {
        path: file.path,
        tests: file.tests,
        errors,
        runningTests: wasRunning && run.hang?.files.length === 1 ? run.hang.tests : [],
        matrixJob: jobs.getLabel(run),
        counts,
        hasFailed: counts.failed + counts.errors > 0 || causedStop,
        ms: sum(file.tests, ({ ms }) => ms),
        note: wasRunning && isCancelledSibling(run) ? "stopped" : isUnfinished ? "did not finish" : "",
      };
    });
  });
}

export type TestWithPath = { path: string; test: TestCase };

/** Uses a loop, to avoid making a copy of every test. */
export function findSlowestTests(runs: Run[]): TestWithPath[] {
  const slowest: TestWithPath[] = [];
  for (const { path, tests } of runs.flatMap(({ files }) => files)) {
    for (const test of tests) {
      if (test.ms <= (slowest[MAX_SLOWEST_TESTS - 1]?.test.ms ?? 0) || hasNotRun(test)) continue;
      slowest.push({ path, test });
      slowest.sort((a, b) => b.test.ms - a.test.ms).splice(MAX_SLOWEST_TESTS);
    }
  }
  return slowest;
}

export function hasNotRun({ status }: TestCase): boolean {
  return status === "skipped" || status === "todo";
}

/** Lists the skipped and the todo tests, except those that a name filter left out. */
export function listSkippedTests(runs: Run[]): TestWithPath[] {
  return runs
    .flatMap(({ files }) => files)
    .flatMap(({ path, tests }) =>
      tests.filter((test) => hasNotRun(test) && !test.filtered).map((test) => ({ path, test })),
    );
}
