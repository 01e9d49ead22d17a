// Renders the job summary's tables of runs and files, and its lists of the slowest and the skipped tests.

import type { Origin, Report } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { formatDuration, formatNumber } from "../../support/format.ts";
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
import { sortRelevantFirst } from "../text/file-order.ts";
import {
  COUNT_HEADINGS,
  findSlowestTests,
  formatCountCells,
  formatRunTitle,
  listFailedRunsFirst,
  listFileResults,
  listSkippedTests,
  type TestWithPath,
} from "../text/results.ts";
import { type Layout, renderSection } from "./section.ts";

/** If the step passed and has more runs than this, their table is folded. */
const MAX_UNFOLDED_RUNS = 10;
const RIGHT_ALIGNED_COUNT_HEADINGS = COUNT_HEADINGS.map((heading) => `${heading}:`);

export function renderRunsSection({ runs }: Report, budget: SizeBudget, layout: Layout): string {
  const rows = listFailedRunsFirst(runs);
  if (rows.length < 2) return "";
  const table = renderTable(
    ["Run", ...RIGHT_ALIGNED_COUNT_HEADINGS],
    rows,
    budget,
    (row) => [renderSentence(formatRunTitle(row)), ...formatCountCells(row.counts, row.ms)],
    "runs",
  );
  const failedCount = rows.filter(({ state }) => state === "failed").length;
  const figures = failedCount > 0 ? `${formatNumber(failedCount)} failed` : "";
  const title = `Runs (${formatNumber(rows.length)})`;
  return renderSection(rows.length > MAX_UNFOLDED_RUNS ? "folded" : layout, title, table, figures);
}

function renderResultsByFile(report: Report, budget: SizeBudget): string {
  // A file gets a single row if it has the same results in all matrix jobs.
  const rows = [...groupBy(listFileResults(report.runs), ({ path }) => path).values()].flatMap((matrixJobs) =>
    new Set(matrixJobs.map(({ counts, hasFailed }) => `${hasFailed} ${Object.values(counts)}`)).size === 1
      ? [{ ...matrixJobs[0], matrixJob: "" }]
      : matrixJobs,
  );
  return renderDetails(
    `Results by file (${formatNumber(rows.length)})`,
    renderTable(
      ["File", ...RIGHT_ALIGNED_COUNT_HEADINGS],
      sortRelevantFirst(rows, report).sort((a, b) => Number(b.hasFailed) - Number(a.hasFailed)),
      budget,
      ({ path, matrixJob, counts, hasFailed, ms, note }) => [
        `${hasFailed ? "❌" : counts.passed && !note ? "✅" : "➖"} ${renderPermalink(renderCode(path), report.origin, path)}${matrixJob && ` on ${renderSentence(matrixJob)}`}${note && ` (${note})`}`,
        ...formatCountCells(counts, ms),
      ],
      "files",
    ),
  );
}

function renderTestLink({ path, test }: TestWithPath, origin: Origin): string {
  return renderPermalink(renderCode(path), origin, path, test.line ? [test.line, test.line] : undefined);
}

export function renderResultSections(report: Report, budget: SizeBudget): string {
  const slowest = renderTable(
    ["Test", "File", "Time:"],
    findSlowestTests(report.runs).slice(0, budget.rows),
    budget,
    (entry) => [renderCode(entry.test.name), renderTestLink(entry, report.origin), formatDuration(entry.test.ms)],
  );
  return joinParagraphs(renderResultsByFile(report, budget), renderDetails("Slowest tests", slowest));
}

export function renderSkippedSection(report: Report, budget: SizeBudget, layout: Layout): string {
  const skipped = sortRelevantFirst(listSkippedTests(report.runs), report);
  const list = renderList(
    skipped,
    budget,
    (entry) => `${entry.test.status}: ${renderCode(entry.test.name)} in ${renderTestLink(entry, report.origin)}`,
    "tests",
  );
  return renderSection(
    layout === "open" ? layout : "folded",
    `Skipped and todo (${formatNumber(skipped.length)})`,
    list,
  );
}
