// Renders the view of the HTML report that lists every test, the slowest tests, and the trends of earlier runs.

import { ERROR_IN_FILE, isFlaky } from "../../report/tests.ts";
import type { Report } from "../../report/types.ts";
import { groupBy, sum, unique } from "../../support/collections.ts";
import { formatDuration, formatNumber } from "../../support/format.ts";
import { type FileResult, findSlowestTests, listFileResults } from "../text/results.ts";
import type { FailureFinder } from "./causes.ts";
import { type Content, type Html, html, renderDetails, renderSentence, renderTable } from "./markup.ts";
import { renderTree } from "./tree.ts";
import { renderTrends } from "./trends.ts";

/** A suite with at most this many tests starts with all its files open. */
const MAX_OPEN_TESTS = 40;
const STATUS_LABELS = { failed: "Failed", flaky: "Flaky", passed: "Passed", skipped: "Skipped", todo: "Todo" };

type Status = keyof typeof STATUS_LABELS;
type Row = { name: string; status: Status; ms: number; failureId?: string };

/** An error outside any test gets a row too, because the file would otherwise look as if nothing had failed. */
function listRows({ path, tests, errors }: FileResult, findId: FailureFinder): Row[] {
  const errorRows = errors.map((error): Row => {
    const name = error.failedToLoad ? "(failed to load)" : ERROR_IN_FILE;
    return { name, status: "failed", ms: 0, failureId: findId(path, "", error) };
  });
  const testRows = tests.map((test): Row => {
    const { name, status, ms, retried, failure = retried?.[0] } = test;
    return { name, status: isFlaky(test) ? "flaky" : status, ms, failureId: failure && findId(path, name, failure) };
  });
  return [...errorRows, ...testRows].sort((a, b) => Number(b.status === "failed") - Number(a.status === "failed"));
}

function renderRow({ name, status, ms, failureId: id }: Row): Html {
  const label = name || "(unnamed test)";
  const time = status === "skipped" || status === "todo" ? "" : formatDuration(ms);
  const note = status === "passed" ? time : [status, time].filter(Boolean).join(", ");
  const title = id ? html`<a href="#${id}">${label}</a>` : html`<span>${label}</span>`;
  return html`<li class="${status}" data-ms="${Number(ms.toFixed(2))}">${title}<small>${note}</small></li>`;
}

function renderFile(result: FileResult, rows: Row[], isOpen: boolean): Html {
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
    <ul>${rows.map(renderRow)}</ul>
  </details></li>`;
}

function renderAllTests({ runs }: Report, findId: FailureFinder): Content {
  const files = listFileResults(runs)
    .sort((a, b) => Number(b.hasFailed) - Number(a.hasFailed))
    .map((result) => ({ result, rows: listRows(result, findId) }));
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
    files.map(({ result, rows }) => renderFile(result, rows, total <= MAX_OPEN_TESTS)),
  );
}

export function renderTestsView(report: Report, findId: FailureFinder): Html {
  const slowest = findSlowestTests(report.runs).map(({ path, test }) => [
    test.name,
    html`<code>${path}${test.line ? `:${test.line}` : ""}</code>`,
    formatDuration(test.ms),
  ]);
  return html`<section id="tests" class="view">
    <h1>Tests</h1>
    ${renderTrends(report)}
    ${renderDetails("The slowest tests", renderTable(["Test", "File", "Time"], slowest, 2))}
    ${renderAllTests(report, findId)}
  </section>`;
}
