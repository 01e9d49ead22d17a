// Renders the view of the HTML report that lists every test, the slowest tests, and the trends of earlier runs.

import { ERROR_IN_FILE, isFlaky } from "../../report/tests.ts";
import type { Failure, Report, TestCase } from "../../report/types.ts";
import { groupBy, sum, unique } from "../../support/collections.ts";
import { formatDuration, formatNumber } from "../../support/format.ts";
import { type FileResult, findSlowestTests, listFileResults } from "../text/results.ts";
import { type Content, type Html, html, renderDetails, renderSentence, renderTable } from "./markup.ts";
import { renderTree } from "./tree.ts";
import { renderTrends } from "./trends.ts";

/** A suite with at most this many tests starts with all its files open. */
const MAX_OPEN_TESTS = 40;
const STATUS_LABELS = { failed: "Failed", flaky: "Flaky", passed: "Passed", skipped: "Skipped", todo: "Todo" };

type Status = keyof typeof STATUS_LABELS;
type Row = { name: string; status: Status; ms: number; failure?: Failure };

function toRow(test: TestCase): Row {
  const { name, status, ms, failure, retried } = test;
  return { name, status: isFlaky(test) ? "flaky" : status, ms, failure: failure ?? retried?.[0] };
}

/** An error outside any test gets a row too, because the file would otherwise look as if nothing had failed. */
function listRows({ tests, errors }: FileResult): Row[] {
  const errorRows = errors.map(
    (error): Row => ({
      name: error.failedToLoad ? "(failed to load)" : ERROR_IN_FILE,
      status: "failed",
      ms: 0,
      failure: error,
    }),
  );
  return [...errorRows, ...tests.map(toRow)].sort(
    (a, b) => Number(b.status === "failed") - Number(a.status === "failed"),
  );
}

function renderRow({ name, status, ms, failure }: Row, failureIds: Map<Failure, string>): Html {
  const id = failure && failureIds.get(failure);
  const label = name || "(unnamed test)";
  const time = status === "skipped" || status === "todo" ? "" : formatDuration(ms);
  const note = status === "passed" ? time : [status, time].filter(Boolean).join(", ");
  const title = id ? html`<a href="#${id}">${label}</a>` : html`<span>${label}</span>`;
  return html`<li class="${status}" data-ms="${Number(ms.toFixed(2))}">${title}<small>${note}</small></li>`;
}

function renderFile(result: FileResult, rows: Row[], isOpen: boolean, failureIds: Map<Failure, string>): Html {
  const { path, matrixJob, hasFailed, note, ms } = result;
  const byStatus = groupBy(rows, ({ status }) => status);
  const counts = Object.keys(STATUS_LABELS).flatMap((status) => {
    const count = byStatus.get(status)?.length;
    return count ? `${formatNumber(count)} ${status}` : [];
  });
  const classes = unique([...(hasFailed ? ["failed"] : []), ...byStatus.keys()]);
  const facts = [...counts, note, formatDuration(ms)].filter(Boolean).join(" · ");
  return html`<li class="${classes.join(" ")}" data-ms="${Number(ms.toFixed(2))}"><details${(isOpen || hasFailed) && html` open`}>
    <summary><span>${path}${matrixJob && html` on ${renderSentence(matrixJob)}`}</span><small>${facts}</small></summary>
    <ul>${rows.map((row) => renderRow(row, failureIds))}</ul>
  </details></li>`;
}

function renderAllTests({ runs }: Report, failureIds: Map<Failure, string>): Content {
  const files = listFileResults(runs)
    .sort((a, b) => Number(b.hasFailed) - Number(a.hasFailed))
    .map((result) => ({ result, rows: listRows(result) }));
  if (files.length === 0) return html`<p>No test ran.</p>`;
  const countRows = (wanted?: string): number =>
    sum(files, ({ rows }) => sum(rows, ({ status }) => Number(!wanted || status === wanted)));
  const total = countRows();
  const filters = Object.entries(STATUS_LABELS).map(([status, label]) => [status, [label, countRows(status)]]);
  return renderTree(
    {
      name: "status",
      searchLabel: "Search tests",
      filters: { all: ["All", total], ...Object.fromEntries(filters) },
      sortOrders: { "Failed first": "", Name: "name", "Slowest first": "-ms" },
    },
    "",
    files.map(({ result, rows }) => renderFile(result, rows, total <= MAX_OPEN_TESTS, failureIds)),
  );
}

export function renderTestsView(report: Report, failureIds: Map<Failure, string>): Html {
  const slowest = findSlowestTests(report.runs).map(({ path, test }) => [
    test.name,
    html`<code>${path}${test.line ? `:${test.line}` : ""}</code>`,
    formatDuration(test.ms),
  ]);
  return html`<section id="tests" class="view">
    <h1>Tests</h1>
    ${renderTrends(report)}
    ${renderDetails("The slowest tests", renderTable(["Test", "File", "Time"], slowest, 2))}
    ${renderAllTests(report, failureIds)}
  </section>`;
}
