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

const SLOWEST = 10;
const COUNT_HEADINGS = ["Passed:", "Failed:", "Errors:", "Skipped:", "Todo:", "Time:"];

type Placed = { path: string; test: TestCase };

function countCells({ passed, failed, errors, skipped, todo }: Counts, ms: number): string[] {
  return [
    ...[passed, failed, errors, skipped, todo].map((count) => (count ? formatNumber(count) : "")),
    formatDuration(ms),
  ];
}

const ROW_MARKS: Record<RunRow["state"], string> = { passed: "✅", failed: "❌", stopped: "⏹️", empty: "➖" };

export function renderRunsSection(report: Report, budget: SizeBudget): string {
  const all = listRunRows(report.runs);
  if (all.length < 2) return "";
  const rows = renderTable(
    ["Run", ...COUNT_HEADINGS],
    all.sort((a, b) => Number(b.state === "failed") - Number(a.state === "failed")),
    budget.rows,
    ({ label, calls, state, ending, counts, ms }) => {
      const remarks = [
        calls > 1 && pluralize(calls, "call"),
        state === "empty" && "no tests",
        state === "stopped" && "stopped",
        ending !== "complete" && ending,
      ]
        .filter(Boolean)
        .join(", ");
      return [`${ROW_MARKS[state]} ${renderSentence(label)}${remarks && ` (${remarks})`}`, ...countCells(counts, ms)];
    },
    "runs",
  );
  return isGreen(report) && all.length > SLOWEST ? renderDetails(`Runs (${formatNumber(all.length)})`, rows) : rows;
}

function byFile({ runs, origin }: Report, budget: SizeBudget): string {
  const jobs = identifyMatrixJobs(runs);
  const all = runs.flatMap((run) => {
    const errors = groupBy(run.errors, ({ file }) => file);
    return run.files.map((file) => {
      const counts = { ...countTests([file]), errors: errors.get(file.path)?.length ?? 0 };
      counts.failed += Number(errors.get(file.path)?.some(({ failedToLoad }) => failedToLoad) ?? 0);
      const wasRunning = run.hang ? run.hang.files.includes(file.path) : run.stopped?.file === file.path;
      const isBlamed = wasRunning && !run.stopped?.why && !isCancelledSibling(run) && !run.hang?.preloads.length;
      // Bun counts a failure for a file that it gave up, which says nothing of the file.
      const givenUp = sum(file.tests, (test) => Number(getWorkerCrashKind(test) === "unfinished"));
      counts.failed -= givenUp;
      return {
        remark:
          wasRunning && isCancelledSibling(run)
            ? " (stopped)"
            : givenUp || (wasRunning && run.hang)
              ? " (did not finish)"
              : "",
        path: file.path,
        matrixJob: jobs.getLabel(run),
        counts,
        broken: counts.failed + counts.errors > 0 || isBlamed,
        ms: sum(file.tests, ({ ms }) => ms),
      };
    });
  });
  // Legs share a row where they agree.
  const rows = [...groupBy(all, ({ path }) => path).values()].flatMap((matrixJobs) =>
    new Set(matrixJobs.map(({ counts, broken }) => `${broken} ${Object.values(counts)}`)).size === 1
      ? [{ ...matrixJobs[0], matrixJob: "" }]
      : matrixJobs,
  );
  rows.sort((a, b) => Number(b.broken) - Number(a.broken));
  return renderDetails(
    `Results by file (${formatNumber(rows.length)})`,
    renderTable(
      ["File", ...COUNT_HEADINGS],
      rows,
      budget.rows,
      ({ path, matrixJob, counts, broken, ms, remark }) => [
        `${broken ? "❌" : counts.passed && !remark ? "✅" : "➖"} ${renderPermalink(renderCode(path), origin, path)}${matrixJob && ` on ${renderSentence(matrixJob)}`}${remark}`,
        ...countCells(counts, ms),
      ],
      "files",
    ),
  );
}

/** One pass, without a copy of every test. */
function pick(runs: Run[]): { slowest: Placed[]; skipped: Placed[] } {
  const slowest: Placed[] = [];
  const skipped: Placed[] = [];
  for (const { path, tests } of runs.flatMap(({ files }) => files)) {
    for (const test of tests) {
      if (test.filtered) continue;
      if (test.status === "skipped" || test.status === "todo") skipped.push({ path, test });
      else if (test.ms > (slowest[SLOWEST - 1]?.test.ms ?? 0)) {
        slowest.push({ path, test });
        slowest.sort((a, b) => b.test.ms - a.test.ms).splice(SLOWEST);
      }
    }
  }
  return { slowest, skipped };
}

export function renderResultSections(report: Report, budget: SizeBudget): string {
  const { slowest, skipped } = pick(report.runs);
  const place = ({ path, test }: Placed): string =>
    renderPermalink(renderCode(path), report.origin, path, test.line ? [test.line, test.line] : undefined);
  const slowRows = renderTable(["Test", "File", "Time:"], slowest.slice(0, budget.rows), SLOWEST, (one) => [
    renderCode(one.test.name),
    place(one),
    formatDuration(one.test.ms),
  ]);
  const skippedList = renderList(
    skipped,
    budget.rows,
    (one) => `${one.test.status}: ${renderCode(one.test.name)} in ${place(one)}`,
    "tests",
  );
  return joinParagraphs(
    byFile(report, budget),
    renderDetails("Slowest tests", slowRows),
    renderDetails(`Skipped and todo (${formatNumber(skipped.length)})`, skippedList),
  );
}
