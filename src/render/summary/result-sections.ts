// Renders the job summary's tables of runs and files, and its lists of the slowest and the skipped tests.

import { identifyMatrixJobs } from "../../report/matrix-jobs.ts";
import { isCancelledSibling } from "../../report/runs.ts";
import { countTests, getWorkerCrashKind } from "../../report/tests.ts";
import type { Counts, Report, Run, TestCase } from "../../report/types.ts";
import { groupBy, sum } from "../../support/collections.ts";
import { formatDuration, formatNumber, pluralize } from "../../support/format.ts";
import {
  joinParagraphs,
  renderCode,
  renderDetails,
  renderList,
  renderPermalink,
  renderSentence,
  renderTable,
  type SizeBudget,
} from "../markdown.ts";
import { isGreen, listRunRows, type RunRow } from "../text/status.ts";

const MAX_SLOWEST_TESTS = 10;
/** If the step passed and has more runs than this, their table is folded. */
const MAX_UNFOLDED_RUNS = 10;
const COUNT_HEADINGS = ["Passed:", "Failed:", "Errors:", "Skipped:", "Todo:", "Time:"];

type TestWithPath = { path: string; test: TestCase };

function renderCountCells({ passed, failed, errors, skipped, todo }: Counts, ms: number): string[] {
  return [
    ...[passed, failed, errors, skipped, todo].map((count) => (count ? formatNumber(count) : "")),
    formatDuration(ms),
  ];
}

const ROW_MARKS: Record<RunRow["state"], string> = { passed: "✅", failed: "❌", stopped: "⏹️", empty: "➖" };

export function renderRunsSection(report: Report, budget: SizeBudget): string {
  const runRows = listRunRows(report.runs);
  if (runRows.length < 2) return "";
  const table = renderTable(
    ["Run", ...COUNT_HEADINGS],
    runRows.sort((a, b) => Number(b.state === "failed") - Number(a.state === "failed")),
    budget.rows,
    ({ label, calls, state, ending, counts, ms }) => {
      const notes = [
        calls > 1 && pluralize(calls, "call"),
        state === "empty" && "no tests",
        state === "stopped" && "stopped",
        ending !== "complete" && ending,
      ]
        .filter(Boolean)
        .join(", ");
      return [`${ROW_MARKS[state]} ${renderSentence(label)}${notes && ` (${notes})`}`, ...renderCountCells(counts, ms)];
    },
    "runs",
  );
  return isGreen(report) && runRows.length > MAX_UNFOLDED_RUNS
    ? renderDetails(`Runs (${formatNumber(runRows.length)})`, table)
    : table;
}

function renderResultsByFile({ runs, origin }: Report, budget: SizeBudget): string {
  const jobs = identifyMatrixJobs(runs);
  const fileRows = runs.flatMap((run) => {
    const errors = groupBy(run.errors, ({ file }) => file);
    return run.files.map((file) => {
      const counts = { ...countTests([file]), errors: errors.get(file.path)?.length ?? 0 };
      counts.failed += Number(errors.get(file.path)?.some(({ failedToLoad }) => failedToLoad) ?? 0);
      const wasRunning = run.hang ? run.hang.files.includes(file.path) : run.stopped?.file === file.path;
      const causedStop = wasRunning && !run.stopped?.why && !isCancelledSibling(run) && !run.hang?.preloads.length;
      // Bun counts a failure for each file that it abandons after a worker crash, although the file may be fine.
      const unfinishedCount = sum(file.tests, (test) => Number(getWorkerCrashKind(test) === "unfinished"));
      counts.failed -= unfinishedCount;
      return {
        note:
          wasRunning && isCancelledSibling(run)
            ? " (stopped)"
            : unfinishedCount || (wasRunning && run.hang)
              ? " (did not finish)"
              : "",
        path: file.path,
        matrixJob: jobs.getLabel(run),
        counts,
        hasFailed: counts.failed + counts.errors > 0 || causedStop,
        ms: sum(file.tests, ({ ms }) => ms),
      };
    });
  });
  // A file gets a single row if it has the same results in all matrix jobs.
  const rows = [...groupBy(fileRows, ({ path }) => path).values()].flatMap((matrixJobs) =>
    new Set(matrixJobs.map(({ counts, hasFailed }) => `${hasFailed} ${Object.values(counts)}`)).size === 1
      ? [{ ...matrixJobs[0], matrixJob: "" }]
      : matrixJobs,
  );
  rows.sort((a, b) => Number(b.hasFailed) - Number(a.hasFailed));
  return renderDetails(
    `Results by file (${formatNumber(rows.length)})`,
    renderTable(
      ["File", ...COUNT_HEADINGS],
      rows,
      budget.rows,
      ({ path, matrixJob, counts, hasFailed, ms, note }) => [
        `${hasFailed ? "❌" : counts.passed && !note ? "✅" : "➖"} ${renderPermalink(renderCode(path), origin, path)}${matrixJob && ` on ${renderSentence(matrixJob)}`}${note}`,
        ...renderCountCells(counts, ms),
      ],
      "files",
    ),
  );
}

/** Uses a single loop, to avoid making a copy of every test. */
function findSlowestAndSkipped(runs: Run[]): { slowest: TestWithPath[]; skipped: TestWithPath[] } {
  const slowest: TestWithPath[] = [];
  const skipped: TestWithPath[] = [];
  for (const { path, tests } of runs.flatMap(({ files }) => files)) {
    for (const test of tests) {
      if (test.filtered) continue;
      if (test.status === "skipped" || test.status === "todo") skipped.push({ path, test });
      else if (test.ms > (slowest[MAX_SLOWEST_TESTS - 1]?.test.ms ?? 0)) {
        slowest.push({ path, test });
        slowest.sort((a, b) => b.test.ms - a.test.ms).splice(MAX_SLOWEST_TESTS);
      }
    }
  }
  return { slowest, skipped };
}

export function renderResultSections(report: Report, budget: SizeBudget): string {
  const { slowest, skipped } = findSlowestAndSkipped(report.runs);
  const renderFileLink = ({ path, test }: TestWithPath): string =>
    renderPermalink(renderCode(path), report.origin, path, test.line ? [test.line, test.line] : undefined);
  const slowRows = renderTable(["Test", "File", "Time:"], slowest.slice(0, budget.rows), MAX_SLOWEST_TESTS, (entry) => [
    renderCode(entry.test.name),
    renderFileLink(entry),
    formatDuration(entry.test.ms),
  ]);
  const skippedList = renderList(
    skipped,
    budget.rows,
    (entry) => `${entry.test.status}: ${renderCode(entry.test.name)} in ${renderFileLink(entry)}`,
    "tests",
  );
  return joinParagraphs(
    renderResultsByFile(report, budget),
    renderDetails("Slowest tests", slowRows),
    renderDetails(`Skipped and todo (${formatNumber(skipped.length)})`, skippedList),
  );
}
